fn main() {
    frontier_explorer::site::page();
}
