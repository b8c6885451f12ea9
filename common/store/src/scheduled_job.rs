/// The numbers are stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ScheduledJob {
    Close = 1,
    AdvanceDate = 2,
    Night = 3,
    CatchUp = 4,
    PurgeHistory = 5,
    SendEvents = 6,
    PurgeEvents = 7,
    Approvals = 8,
}

impl ScheduledJob {
    /// Each with its short name, and its name and schedule at first.
    pub(crate) const ALL: [(Self, &str, &str, &str); 8] = [
        (Self::Close, "LA_ECOB", "Loan COB", "0 0 0 * * ?"),
        (Self::AdvanceDate, "BDT_INC1", "Increase Business Date by 1 day", "0 0 0 * * ?"),
        (Self::Night, "DE_NIGHT", "Move the business date, then close", "0 0 0 * * ?"),
        (Self::CatchUp, "DE_CATCH", "Catch up the loans that are behind", "0 0 3 * * ?"),
        (Self::PurgeHistory, "DE_PURGE", "Purge old job history", "0 0 12 * * ?"),
        (Self::SendEvents, "DE_SEND", "Send Asynchronous Events", "0/5 * * * * ?"),
        (Self::PurgeEvents, "DE_EVPUR", "Purge old events", "0 0 13 * * ?"),
        (Self::Approvals, "DE_APPR", "Look after change requests", "0/5 * * * * ?"),
    ];

    pub fn short_name(self) -> &'static str {
        Self::ALL[self as usize - 1].1
    }
}
