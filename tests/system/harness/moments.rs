use std::path::PathBuf;

use rustix::process::Signal;
use tempfile::TempDir;

use super::{Book, Process, wait_for};

/// Freezes whichever process first comes to one of the moments that debug builds mark.
pub struct Moments(TempDir);

impl Moments {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Runs a command up to a moment, and kills it there.
    pub async fn kill_at(book: &Book, line: &str, moment: &str) {
        let moments = Self::new();
        moments.arm(moment);
        let process = book.start(&format!("{} {line}", moments.variable()));
        moments.catch(moment, &[&process]).await;
        process.kill();
    }

    /// For the processes that are to take part.
    pub fn variable(&self) -> String {
        format!("DAYEND_TEST_MOMENTS='{}'", self.0.path().display())
    }

    pub fn arm(&self, moment: &str) {
        std::fs::write(self.0.path().join(moment), moment).unwrap();
    }

    /// Waits for one of these processes to freeze at the moment, and returns its position.
    pub async fn catch(&self, moment: &str, among: &[&Process]) -> usize {
        let is_caught = |process: &&Process| std::fs::read_to_string(self.mark(process)).is_ok_and(|at| at == moment);
        wait_for(moment, async || among.iter().any(is_caught)).await;
        let position = among.iter().position(is_caught).unwrap();
        among[position].wait_until_stopped();
        position
    }

    pub fn wake(&self, process: &Process) {
        std::fs::remove_file(self.mark(process)).unwrap();
        process.signal(Signal::CONT);
    }

    fn mark(&self, process: &Process) -> PathBuf {
        self.0.path().join(format!("frozen-{}", process.id()))
    }
}
