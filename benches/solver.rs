//! SCQP against its rivals at N = 200 on the simulated market: the paper's four applications, from cold.
//! `frontier bench` runs the whole protocol.

fn main() -> std::process::ExitCode {
    frontier_explorer::run(["frontier", "bench", "--sizes", "200", "--seconds", "3"], &mut std::io::stdout()).into()
}
