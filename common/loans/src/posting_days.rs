use crate::BusinessDate;

/// The days on which a loan's transactions are dated. The book keeps those by date, so these say where they are.
///
/// A night need not change this, since the days that a loan has been closed for count too.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PostingDays {
    /// Single days, in order, such as those from before an import.
    pub earlier: Vec<BusinessDate>,
    /// Then each day from this one on.
    pub since: BusinessDate,
    /// The last that a command has posted on. Old books lack it.
    pub until: Option<BusinessDate>,
}

impl PostingDays {
    pub(crate) fn starting(since: BusinessDate) -> Self {
        Self { earlier: Vec::new(), since, until: Some(since) }
    }

    /// Counts each day from this one on.
    pub(crate) fn start_by(&mut self, day: BusinessDate) {
        self.since = self.since.min(day);
        self.earlier.retain(|&earlier| earlier < self.since);
    }

    /// `closing` is the day being closed, if any is. Returns whether it was new.
    pub(crate) fn add(&mut self, day: BusinessDate, closing: Option<BusinessDate>) -> bool {
        if day >= self.since {
            let is_new = Some(day) > closing && self.until.is_some_and(|until| day > until);
            self.until = if is_new { Some(day) } else { self.until };
            return is_new;
        }
        let place = self.earlier.binary_search(&day).err();
        place.inspect(|&place| self.earlier.insert(place, day)).is_some()
    }

    /// All of them, for a loan that has no transaction after `last`.
    pub fn through(&self, last: BusinessDate) -> impl Iterator<Item = BusinessDate> {
        self.earlier.iter().copied().chain((0..=last - self.since).map(|days| self.since + days))
    }
}
