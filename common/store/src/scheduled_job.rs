use crate::CLOSE_JOB;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ScheduledJob {
    Close,
    AdvanceDate,
    Night,
    CatchUp,
    PurgeHistory,
    SendEvents,
    PurgeEvents,
    Approvals,
    Holidays,
    Provisions,
    /// A lender's own, by its id.
    Own(i32),
}

impl ScheduledJob {
    /// Each with its short name, and its name and schedule at first. Its place here is its id, which is stored.
    pub(crate) const BUILT_IN: [(Self, &str, &str, &str); 10] = [
        (Self::Close, "LA_ECOB", "Loan COB", "0 0 0 * * ?"),
        (Self::AdvanceDate, "BDT_INC1", "Increase Business Date by 1 day", "0 0 0 * * ?"),
        (Self::Night, "DE_NIGHT", "Move the business date, then close", "0 0 0 * * ?"),
        (Self::CatchUp, "DE_CATCH", "Catch up the loans that are behind", "0 0 3 * * ?"),
        (Self::PurgeHistory, "DE_PURGE", "Purge old job history", "0 0 12 * * ?"),
        (Self::SendEvents, "DE_SEND", "Send Asynchronous Events", "0/5 * * * * ?"),
        (Self::PurgeEvents, "DE_EVPUR", "Purge old events", "0 0 13 * * ?"),
        (Self::Approvals, "DE_APPR", "Look after change requests", "0/5 * * * * ?"),
        (Self::Holidays, "LA_AHOL", "Apply Holidays To Loans", "0 0 12 * * ?"),
        (Self::Provisions, "LA_GLPR", "Generate Loan Loss Provisioning", "0 0 4 * * ?"),
    ];

    pub fn id(self) -> i64 {
        match self {
            Self::Own(id) => id.into(),
            _ => (1..).zip(Self::BUILT_IN).find(|(_, known)| known.0 == self).map_or(0, |(id, _)| id),
        }
    }

    /// By its short name.
    pub fn built_in(name: &str) -> Option<Self> {
        Self::all_built_in().find(|known| known.1 == name).map(|known| known.0)
    }

    /// With their short names.
    pub fn all_built_in() -> impl Iterator<Item = (Self, &'static str)> {
        Self::BUILT_IN.into_iter().map(|(job, short_name, ..)| (job, short_name))
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::Close | Self::Night | Self::CatchUp)
    }

    /// The name under which the runs of the job with this short name are stored.
    pub fn runs_of(name: &str) -> &str {
        if Self::built_in(name).is_some_and(Self::closes) { CLOSE_JOB } else { name }
    }
}
