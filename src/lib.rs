#![allow(dead_code, unused_imports)]
mod estimate;
mod linalg;
mod packed;
mod problem;
mod solver;
mod rivals;
