//! The days on which a lender takes no payments, and where their installments go.

use chrono::Datelike;

use crate::{BusinessDate, Frequency, ScheduleType, Terms};

/// A date that is not free after so many moves never will be, as with a weekly loan that is due on Sundays.
const MOST_MOVES: usize = 400;

/// By default every day is a working day.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Calendar {
    pub week: Week,
    /// Those that move due dates.
    pub holidays: Vec<Holiday>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Week {
    /// From Monday on.
    pub days_off: [bool; 7],
    pub rule: DayOffRule,
    /// Whether the later dates of a daily loan move along.
    pub extends_daily_loans: bool,
}

/// Where an installment goes that would be due on a day off.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum DayOffRule {
    Stay,
    #[default]
    NextWorkingDay,
    NextDueDate,
    PreviousWorkingDay,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Holiday {
    pub first_day: BusinessDate,
    pub last_day: BusinessDate,
    /// Without it, its installments and all later ones move a period on.
    pub moves_to: Option<BusinessDate>,
}

impl Week {
    pub fn is_off(&self, day: BusinessDate) -> bool {
        self.days_off[day.calendar().weekday().num_days_from_monday() as usize]
    }
}

impl Holiday {
    pub fn holds(&self, day: BusinessDate) -> bool {
        (self.first_day..=self.last_day).contains(&day)
    }
}

impl Calendar {
    /// A progressive loan moves only its last one.
    pub(crate) fn due_dates(&self, terms: &Terms) -> Vec<BusinessDate> {
        let mut dates = Vec::from_iter((0..terms.repayments).map(|index| terms.due_on(index)));
        if *self == Self::default() {
            return dates;
        }
        let first = if terms.method.schedule == ScheduleType::Progressive { terms.repayments - 1 } else { 0 };
        let mut skipped = 0;
        for index in first..terms.repayments {
            let agreed = if skipped == 0 { terms.due_on(index) } else { terms.grid_date(index + skipped) };
            let (free, more) = self.free_date(terms, index + skipped, agreed).unwrap_or((agreed, 0));
            skipped = (skipped + more).min(Terms::MAX_REPAYMENTS);
            let earliest = index.checked_sub(1).map_or(terms.disbursed_on + 1, |before| dates[usize::from(before)]);
            dates[usize::from(index)] = free.max(earliest);
        }
        dates
    }

    /// For the date at this place of the grid. Also gives the periods by which the later ones move.
    fn free_date(&self, terms: &Terms, mut place: u16, mut date: BusinessDate) -> Option<(BusinessDate, u16)> {
        let (mut skipped, extends) = (0, self.week.extends_daily_loans && terms.frequency == Frequency::Days(1));
        for _ in 0..MOST_MOVES {
            let holiday = self.holidays.iter().find(|holiday| holiday.holds(date));
            let rule = if self.week.is_off(date) { self.week.rule } else { DayOffRule::Stay };
            let (to, moves_later_ones) = match (rule, holiday) {
                (DayOffRule::Stay, None) => return Some((date, skipped)),
                (DayOffRule::Stay, Some(holiday)) => (holiday.moves_to, holiday.moves_to.is_none()),
                (DayOffRule::PreviousWorkingDay, _) => (Some(date - 1), false),
                (DayOffRule::NextWorkingDay, _) if !extends => (Some(date + 1), false),
                _ => (None, extends),
            };
            place += u16::from(to.is_none());
            skipped += u16::from(moves_later_ones);
            date = to.unwrap_or_else(|| terms.grid_date(place));
        }
        None
    }
}
