use std::fmt;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, RandomState};
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Who holds a lease: `host:process:nonce`. The nonce starts with a mark of the space that process ids count in.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Owner(pub String);

impl Owner {
    pub fn for_this_process() -> Self {
        let nonce = RandomState::new().hash_one(()) as u32;
        Self(format!("{}:{}:{}{nonce:08x}", host(), std::process::id(), *PROCESS_SPACE))
    }

    /// Whether it was a process on this host that has ended, so that nobody needs to wait out its lease.
    /// A wrong yes costs the owner its work but harms no data: the takeover raises the epoch.
    pub fn has_ended(&self) -> bool {
        let mut fields = self.0.rsplitn(3, ':');
        let is_visible = fields.next().is_some_and(|nonce| nonce.starts_with(&*PROCESS_SPACE));
        let process = fields.next().and_then(|process| process.parse().ok());
        is_visible && fields.next() == Some(&host()) && process.is_some_and(is_gone)
    }
}

impl fmt::Display for Owner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Containers can share a host name without seeing each other's processes.
static PROCESS_SPACE: LazyLock<String> = LazyLock::new(|| {
    let space = (std::fs::read("/proc/sys/kernel/random/boot_id").ok(), std::fs::read_link("/proc/self/ns/pid").ok());
    format!("{:06x}", BuildHasherDefault::<DefaultHasher>::new().hash_one(space) >> 40)
});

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
        let has_ended = |host: &str, nonce: &str| Owner(format!("{host}:{}:{nonce}", child.id())).has_ended();
        assert!(has_ended(&host(), &PROCESS_SPACE));
        assert!(!has_ended("another-host", &PROCESS_SPACE));
        assert!(!has_ended(&host(), "another-container"));
        assert!(!Owner::for_this_process().has_ended());
    }
}
