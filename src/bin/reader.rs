fn main() {
    frontier_explorer::site::reader();
}
