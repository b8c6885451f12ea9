use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicU32, Ordering};

use rustix::process::{Pid, Signal, kill_process_group};
use tempfile::TempDir;

use super::{Process, certificate, service, wait_for};

/// One of `tests/servers`, for one test alone. It is killed with this value.
pub struct OwnServer {
    pub port: u16,
    /// After the folder and the port.
    pub arguments: Vec<String>,
    script: &'static str,
    process: Option<Process>,
    folder: TempDir,
}

impl OwnServer {
    /// Not started yet. `variable` names its program.
    pub fn new(script: &'static str, variable: &str) -> Option<Self> {
        service(variable)?;
        Some(Self { port: free_port(), arguments: Vec::new(), script, process: None, folder: TempDir::new().unwrap() })
    }

    pub fn with(mut self, argument: impl ToString) -> Self {
        self.arguments.push(argument.to_string());
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    /// Gives it a certificate for 127.0.0.1, and returns the file of the authority.
    pub fn certify(&self) -> String {
        let (certificate, key) = certificate(&self.path("ca.pem"));
        self.write("server.crt", certificate.pem());
        self.write("server.key", key.serialize_pem());
        self.path("ca.pem").display().to_string()
    }

    pub fn start(&mut self) {
        let mut command = Command::new(format!("{}/../tests/servers/{}", env!("CARGO_MANIFEST_DIR"), self.script));
        command.arg(self.folder.path()).arg(self.port.to_string()).args(&self.arguments);
        self.process = Some(Process::start(command.process_group(0)));
    }

    pub async fn listening(mut self) -> Self {
        self.start();
        wait_for(self.script, async || {
            assert!(!self.process.as_mut().unwrap().has_ended(), "{} has ended", self.script);
            std::net::TcpStream::connect(("127.0.0.1", self.port)).is_ok()
        })
        .await;
        self
    }

    pub async fn stop(&mut self) {
        self.end_by(Signal::TERM).await;
    }

    /// PostgreSQL takes its sessions with it, which a kill of its process group would miss.
    pub async fn stop_at_once(&mut self) {
        self.end_by(Signal::QUIT).await;
    }

    async fn end_by(&mut self, signal: Signal) {
        let process = self.process.as_mut().unwrap();
        process.signal(signal);
        wait_for("the server to stop", async || process.has_ended()).await;
        self.kill();
    }

    pub fn kill(&mut self) {
        if let Some(process) = self.process.take() {
            let _ = kill_process_group(Pid::from_raw(process.id().cast_signed()).unwrap(), Signal::KILL);
        }
    }
}

impl Drop for OwnServer {
    fn drop(&mut self) {
        self.kill();
    }
}

/// Below the range from which the system hands out ports, so that it is still free after a restart.
pub fn free_port() -> u16 {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    let candidates =
        std::iter::repeat_with(|| 10_000 + (std::process::id() * 97 + NEXT.fetch_add(1, Ordering::Relaxed)) % 10_000);
    candidates.map(|port| port as u16).find(|&port| std::net::TcpListener::bind(("127.0.0.1", port)).is_ok()).unwrap()
}
