//! The `dayend` command. `cli` and `http` turn requests into the operations of `api`, `operation` runs those under
//! permissions and audit, and `service` does the work.

mod api;
mod cli;
mod governance;
mod http;
mod operation;
mod service;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    cli::run()
}
