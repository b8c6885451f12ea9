//! Child processes, with what they cost.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use wait4::Wait4;

pub struct Cost {
    pub time: Duration,
    pub cpu_time: Duration,
    pub peak_bytes: u64,
}

/// Runs a command to its end, which must be a success.
pub fn run(command: &mut Command) -> Result<Cost> {
    let started = Instant::now();
    let ended = tokio::task::block_in_place(|| command.stdout(Stdio::null()).spawn()?.wait4())?;
    ensure!(ended.status.success(), "{:?} ended with {}", command.get_args(), ended.status);
    Ok(Cost {
        time: started.elapsed(),
        cpu_time: ended.rusage.utime + ended.rusage.stime,
        peak_bytes: ended.rusage.maxrss,
    })
}

/// A process that is killed with this value.
pub struct Background(Option<Child>);

impl Background {
    pub fn start(command: &mut Command) -> Result<Self> {
        Ok(Self(Some(command.spawn()?)))
    }

    /// Kills it, and returns its peak memory in bytes.
    pub fn end(&mut self) -> Result<u64> {
        let Some(mut child) = self.0.take() else { return Ok(0) };
        child.kill()?;
        Ok(child.wait4()?.rusage.maxrss)
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        let _ = self.end();
    }
}

/// Waits for a state, for two minutes at most.
pub async fn until(what: &str, mut holds: impl AsyncFnMut() -> Result<bool>) -> Result<()> {
    let started = Instant::now();
    while !holds().await? {
        ensure!(started.elapsed() < Duration::from_secs(120), "gave up waiting for {what}");
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
    Ok(())
}
