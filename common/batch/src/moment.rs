//! Points at which a fault test can stop a process. Release builds have none.

/// If the folder in `DAYEND_TEST_MOMENTS` holds a file of this name, one process takes it and freezes.
#[cfg(all(debug_assertions, unix))]
pub fn moment(name: &str) {
    use rustix::process::{Signal, getpid, kill_process};

    let Some(folder) = std::env::var_os("DAYEND_TEST_MOMENTS").map(std::path::PathBuf::from) else { return };
    let taken = folder.join(format!("frozen-{}", std::process::id()));
    if std::fs::rename(folder.join(name), &taken).is_ok() {
        let _ = kill_process(getpid(), Signal::STOP);
        // Another thread may get the signal, so this one waits for the test to say that it is over.
        while taken.exists() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
    }
}

#[cfg(not(all(debug_assertions, unix)))]
pub fn moment(_name: &str) {}
