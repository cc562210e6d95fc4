mod against_clarabel;
mod methods;
mod subsets;
