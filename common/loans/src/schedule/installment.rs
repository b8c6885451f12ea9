use crate::{BusinessDate, Money, Parts};

/// What falls due on one date, and how much of it is paid.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Installment {
    pub due_on: BusinessDate,
    pub due: Parts,
    pub paid: Parts,
    pub paid_in_advance: Money,
    pub paid_late: Money,
    /// The date of the payment that completed it.
    pub settled_on: Option<BusinessDate>,
}

impl Installment {
    pub fn unpaid(due_on: BusinessDate, due: Parts) -> Self {
        let nothing = Money::ZERO;
        Self { due_on, due, paid: Parts::default(), paid_in_advance: nothing, paid_late: nothing, settled_on: None }
    }

    pub fn outstanding(&self) -> Parts {
        self.due - self.paid
    }

    pub fn is_paid(&self) -> bool {
        self.due == self.paid
    }

    /// Whether it only holds charges that fell due after maturity.
    pub fn is_extra(&self) -> bool {
        (self.due.principal + self.due.interest).is_zero() && !self.due.is_zero()
    }

    /// Takes what it needs of `available`: penalties first, then fees, interest and principal.
    pub(crate) fn pay(&mut self, available: &mut Money, paid_on: BusinessDate) -> Parts {
        let owed = self.outstanding();
        let mut take = |wanted: Money| {
            let taken = wanted.min(*available);
            *available -= taken;
            taken
        };
        let taken = Parts {
            penalties: take(owed.penalties),
            fees: take(owed.fees),
            interest: take(owed.interest),
            principal: take(owed.principal),
        };
        self.paid += taken;
        if paid_on < self.due_on {
            self.paid_in_advance += taken.total();
        } else if paid_on > self.due_on {
            self.paid_late += taken.total();
        }
        if self.is_paid() {
            self.settled_on = Some(paid_on);
        }
        taken
    }
}
