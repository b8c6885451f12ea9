use std::fmt;
use std::hash::{BuildHasher, RandomState};

use serde::Serialize;

/// Who holds a lease: `host:process:nonce`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Owner(pub String);

impl Owner {
    pub fn for_this_process() -> Self {
        let nonce = RandomState::new().hash_one(()) as u32;
        Self(format!("{}:{}:{nonce:08x}", host(), std::process::id()))
    }

    /// Whether it was a process on this host that has ended, so that nobody needs to wait out its lease.
    /// A wrong yes costs the owner its work but harms no data: the takeover raises the epoch.
    pub(crate) fn has_ended(&self) -> bool {
        let mut fields = self.0.rsplitn(3, ':').skip(1);
        let process = fields.next().and_then(|process| process.parse().ok());
        fields.next() == Some(&host()) && process.is_some_and(is_gone)
    }
}

impl fmt::Display for Owner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

fn host() -> String {
    gethostname::gethostname().to_string_lossy().into_owned()
}

#[cfg(unix)]
fn is_gone(process: u32) -> bool {
    use rustix::process::{Pid, test_kill_process};
    let pid = i32::try_from(process).ok().and_then(Pid::from_raw);
    pid.is_some_and(|pid| test_kill_process(pid) == Err(rustix::io::Errno::SRCH))
}

#[cfg(not(unix))]
fn is_gone(_process: u32) -> bool {
    false
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn only_a_local_process_is_known_to_have_ended() {
        let mut child = std::process::Command::new("true").spawn().unwrap();
        child.wait().unwrap();
        assert!(Owner(format!("{}:{}:0", host(), child.id())).has_ended());
        assert!(!Owner(format!("another-{}:{}:0", host(), child.id())).has_ended());
        assert!(!Owner::for_this_process().has_ended());
    }
}
