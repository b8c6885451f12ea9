//! The one source of interest: a balance and a rate, as they change from day to day.

use rust_decimal::Decimal;

use super::period::{Period, Piece};
use crate::{BusinessDate, InterestType, LoanError, Money, Terms};

/// Where a loan departs from its first disbursement, repaid as scheduled at the agreed rate. Most never do.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Timeline(Vec<(BusinessDate, Turn)>);

/// It acts after its date: the day itself still earns as before.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    /// The real principal differs by so much more from the schedule's.
    Shift(Money),
    Lent(Money),
    /// In percent a year.
    Rate(Decimal),
    Pause,
    Resume,
    /// The period that starts here ends off the loan's grid of dates.
    Stretch,
    /// So may each period from here on.
    LeaveGrid,
}

impl Timeline {
    /// By date.
    pub fn turns(&self) -> &[(BusinessDate, Turn)] {
        &self.0
    }

    /// The shifts of one day are one, which comes first.
    pub fn add(&mut self, on: BusinessDate, turn: Turn) {
        let Turn::Shift(mut change) = turn else {
            return self.0.insert(self.0.partition_point(|(date, _)| *date <= on), (on, turn));
        };
        let place = self.0.partition_point(|(date, _)| *date < on);
        if let Some(&(date, Turn::Shift(earlier))) = self.0.get(place)
            && date == on
        {
            change += earlier;
            self.0.remove(place);
        }
        if !change.is_zero() {
            self.0.insert(place, (on, Turn::Shift(change)));
        }
    }

    pub(crate) fn forget_shifts(&mut self) {
        self.0.retain(|(_, turn)| !matches!(turn, Turn::Shift(_)));
    }

    /// The periods after it are regular again.
    pub(crate) fn stretch(&mut self, starts_on: BusinessDate) {
        self.0.retain(|&(date, turn)| turn != Turn::Stretch || date < starts_on);
        self.add(starts_on, Turn::Stretch);
    }

    /// No day after this one is paused.
    pub(crate) fn end_pauses(&mut self, day: BusinessDate) {
        self.0
            .iter_mut()
            .filter(|(_, turn)| matches!(turn, Turn::Pause | Turn::Resume))
            .for_each(|(date, _)| *date = day.min(*date));
        self.0.sort_by_key(|(date, _)| *date);
    }

    pub(crate) fn leave_grid(&mut self, starts_on: BusinessDate) {
        self.add(starts_on, Turn::LeaveGrid);
    }

    /// In percent a year.
    pub(crate) fn rate_after(&self, terms: &Terms, day: BusinessDate) -> Decimal {
        let mut earlier = self.0.iter().rev().filter(|(date, _)| *date <= day);
        earlier
            .find_map(|(_, turn)| if let Turn::Rate(rate) = turn { Some(*rate) } else { None })
            .unwrap_or(terms.annual_rate_percent)
    }

    /// By how much the real principal is below the schedule's after a day.
    pub(crate) fn prepaid_through(&self, day: BusinessDate) -> Money {
        let earlier = self.0.iter().take_while(|(date, _)| *date <= day);
        (-earlier.map(|(_, turn)| if let Turn::Shift(change) = turn { *change } else { Money::ZERO }).sum::<Money>())
            .or_zero()
    }

    /// What the tranches before a day add up to.
    pub(crate) fn lent_before(&self, day: BusinessDate) -> Money {
        let earlier = self.0.iter().take_while(|(date, _)| *date < day);
        earlier.map(|(_, turn)| if let Turn::Lent(amount) = turn { *amount } else { Money::ZERO }).sum()
    }

    /// The rate for a whole period, with each of its days at its own rate, paused or not.
    pub(crate) fn rate_of(&self, terms: &Terms, starts_on: BusinessDate, due_on: BusinessDate) -> Decimal {
        let (mut sum, mut rate, mut from) = (Decimal::ZERO, terms.annual_rate_percent, starts_on);
        for &(date, turn) in self.0.iter().take_while(|(date, _)| *date < due_on) {
            if let Turn::Rate(new) = turn {
                let until = date.max(from);
                (sum, rate, from) = (sum + rate * Decimal::from(until - from), new, until);
            }
        }
        let annual_rate_percent =
            (sum + rate * Decimal::from(due_on - from)) / Decimal::from((due_on - starts_on).max(1));
        Period::new(&Terms { annual_rate_percent, ..terms.clone() }, starts_on, due_on).rate()
    }
}

/// The day from which a loan is looked at, and what is assumed after it.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Outlook {
    /// What is overdue is paid that day, and the rest when it is due.
    AsScheduled(BusinessDate),
    /// Nothing earns any more, as with a pay-off.
    CutOff(BusinessDate),
}

impl Outlook {
    pub(crate) fn today(self) -> BusinessDate {
        let (Self::AsScheduled(today) | Self::CutOff(today)) = self;
        today
    }
}

/// A walk along the timeline, period by period.
pub(crate) struct Balance<'a> {
    /// What the schedule has not asked for yet. Whoever walks lowers it at each due date.
    pub(crate) scheduled: Money,
    /// What it has asked for in vain.
    pub(crate) overdue: Money,
    terms: &'a Terms,
    /// All that is lent so far. Flat interest is on that.
    pub(crate) lent: Money,
    shift: Money,
    rate: Option<Decimal>,
    pauses: i32,
    stretched_from: Option<BusinessDate>,
    has_left_grid: bool,
    ahead: &'a [(BusinessDate, Turn)],
    pieces: Vec<Piece>,
}

impl<'a> Balance<'a> {
    /// `scheduled` leaves out the tranches, which the timeline brings.
    pub(crate) fn new(terms: &'a Terms, timeline: &'a Timeline, scheduled: Money) -> Self {
        let (overdue, shift, ahead) = (Money::ZERO, Money::ZERO, timeline.turns());
        Self {
            scheduled,
            overdue,
            terms,
            lent: scheduled,
            shift,
            rate: None,
            pauses: 0,
            stretched_from: None,
            has_left_grid: false,
            ahead,
            pieces: Vec::new(),
        }
    }

    /// What the next period earns.
    pub(crate) fn earn(
        &mut self,
        starts_on: BusinessDate,
        due_on: BusinessDate,
        outlook: Outlook,
    ) -> Result<Money, LoanError> {
        self.cut(starts_on.max(self.terms.disbursed_on), due_on, outlook);
        self.pass(due_on - 1);
        if self.pieces.is_empty() {
            return Ok(Money::ZERO);
        }
        let is_off_the_grid = self.has_left_grid && !self.terms.has_period(starts_on, due_on);
        let measure =
            if self.stretched_from == Some(starts_on) || is_off_the_grid { Period::stretched } else { Period::new };
        measure(self.terms, starts_on, due_on).interest_on(&self.pieces)
    }

    /// The same, for a period that is measured already.
    pub(crate) fn earn_in(&mut self, period: &Period, outlook: Outlook) -> Result<Money, LoanError> {
        self.cut(period.starts_on.max(self.terms.disbursed_on), period.due_on, outlook);
        period.interest_on(&self.pieces)
    }

    /// Finds the pieces that earn.
    fn cut(&mut self, mut from: BusinessDate, to: BusinessDate, outlook: Outlook) {
        self.pieces.clear();
        while from < to {
            self.pass(from);
            let (next_turn, today) = (self.ahead.first().map_or(to, |(date, _)| to.min(*date)), outlook.today());
            let (until, balance) = match outlook {
                _ if from < today => (next_turn.min(today), self.scheduled + self.shift + self.overdue),
                Outlook::AsScheduled(_) => (next_turn, self.scheduled + self.shift),
                Outlook::CutOff(_) => return,
            };
            let balance = if self.terms.method.interest == InterestType::Flat { self.lent } else { balance };
            match self.pieces.last_mut() {
                _ if self.pauses > 0 || !balance.is_positive() => {}
                Some(last) if (last.to, last.balance, last.rate) == (from, balance, self.rate) => last.to = until,
                _ => self.pieces.push(Piece { from, to: until, balance, rate: self.rate }),
            }
            from = until;
        }
    }

    /// Takes the turns through a day.
    pub(crate) fn pass(&mut self, day: BusinessDate) {
        while let Some((&(date, turn), later)) = self.ahead.split_first().filter(|((date, _), _)| *date <= day) {
            self.ahead = later;
            match turn {
                Turn::Shift(change) => self.shift += change,
                Turn::Lent(amount) => (self.scheduled, self.lent) = (self.scheduled + amount, self.lent + amount),
                Turn::Rate(rate) => self.rate = Some(rate),
                Turn::Pause => self.pauses += 1,
                Turn::Resume => self.pauses -= 1,
                Turn::Stretch => self.stretched_from = Some(date),
                Turn::LeaveGrid => self.has_left_grid = true,
            }
        }
    }
}
