fn main() {
    frontier_explorer::site::race();
}
