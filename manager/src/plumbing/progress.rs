/// Hears how long work is getting on.
pub trait Progress: Send + Sync {
    /// Starts a stage, of a known number of items or not.
    fn stage(&self, _name: &str, _total: Option<u64>) {}

    fn reached(&self, _done: u64) {}

    /// Something that the operator should know while waiting.
    fn remark(&self, _text: &str) {}
}

impl Progress for () {}

/// For work that nobody watches.
pub struct Log;

impl Progress for Log {
    fn remark(&self, text: &str) {
        tracing::warn!("{text}");
    }
}
