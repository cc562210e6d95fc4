mod against_clarabel;
mod closed_forms;
mod paper;
mod random;
