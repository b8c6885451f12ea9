use crate::{BusinessDate, InstallmentId, Money, Part, Parts};

/// What falls due on one date, and how much of it is paid.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Installment {
    pub id: InstallmentId,
    pub due_on: BusinessDate,
    pub due: Parts,
    pub paid: Parts,
    /// Waived or written off.
    pub forgiven: Parts,
    pub paid_in_advance: Money,
    pub paid_late: Money,
    /// The date of the transaction that completed it.
    pub settled_on: Option<BusinessDate>,
}

impl Installment {
    #[inline]
    pub fn unpaid(id: InstallmentId, due_on: BusinessDate, due: Parts) -> Self {
        let (nothing, none) = (Money::ZERO, Parts::default());
        Self {
            id,
            due_on,
            due,
            paid: none,
            forgiven: none,
            paid_in_advance: nothing,
            paid_late: nothing,
            settled_on: None,
        }
    }

    #[inline]
    pub fn outstanding(&self) -> Parts {
        self.due - self.settled()
    }

    #[inline]
    pub(crate) fn settled(&self) -> Parts {
        self.paid + self.forgiven
    }

    #[inline]
    pub fn is_paid(&self) -> bool {
        self.settled_on.is_some() || self.outstanding().is_zero()
    }

    pub(crate) fn pay(&mut self, part: Part, amount: Money, paid_on: BusinessDate) {
        self.paid[part] += amount;
        self.settled_on.take_if(|_| amount.is_positive());
        if paid_on < self.due_on {
            self.paid_in_advance += amount;
        } else if paid_on > self.due_on {
            self.paid_late += amount;
        }
    }

    /// Call it after any change to what is due or paid.
    pub(crate) fn review(&mut self, on: BusinessDate) {
        self.settled_on = self.outstanding().is_zero().then(|| self.settled_on.unwrap_or(on));
    }
}
