fn main() {
    frontier_explorer::site::engine();
}
