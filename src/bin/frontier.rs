use std::process::ExitCode;

fn main() -> ExitCode {
    frontier_explorer::run(std::env::args_os(), &mut std::io::stdout().lock()).into()
}
