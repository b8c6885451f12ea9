//! The columns of the tables that are written in bulk.

use crate::OFFICE;
use crate::database::Table;
use crate::database::Type::{BigInt, Boolean, Bytes, Date, Integer, SmallInt, Text};

pub(super) static LOAN: Table<8> = Table {
    name: "loan",
    columns: [
        ("id", BigInt),
        ("external_id", Text),
        ("client_id", BigInt),
        ("borrower", Text),
        ("currency", Text),
        ("principal", BigInt),
        ("disbursed_on", Date),
        ("paid_before_import", BigInt),
    ],
};

pub(super) static SCHEDULE: Table<3> =
    Table { name: "loan_schedule", columns: [("loan_id", BigInt), ("product_id", Integer), ("packed", Bytes)] };

/// The part of a loan's state that every night rewrites.
pub(super) static PROGRESS: Table<6> = Table {
    name: "loan_state",
    columns: [
        ("loan_id", BigInt),
        ("version", BigInt),
        ("closed_through", Date),
        ("transactions", Integer),
        ("interest_accrued", BigInt),
        ("fees_amortized", BigInt),
    ],
};

/// The part that few nights change.
pub(super) static STANDING: Table<10> = Table {
    name: "loan_state",
    columns: [
        ("loan_id", BigInt),
        ("status", SmallInt),
        ("principal_outstanding", BigInt),
        ("range_id", Integer),
        ("overdue_principal", BigInt),
        ("overdue_interest", BigInt),
        ("overdue_fees", BigInt),
        ("overdue_penalties", BigInt),
        ("overdue_since", Date),
        ("is_charged_off", Boolean),
    ],
};

/// Both, two copies of its terms, and its office.
pub(super) static STATE: Table<18> = {
    let ([id, a, b, c, d, e], [_, f, g, h, i, j, k, l, m, n]) = (PROGRESS.columns, STANDING.columns);
    let (product, currency, office) = (("copied_product_id", Integer), ("copied_currency", Text), (OFFICE, Integer));
    Table { name: "loan_state", columns: [id, a, b, c, d, e, f, g, h, i, j, k, l, m, n, product, currency, office] }
};

/// Those that no block holds.
pub(crate) static TRANSACTION: Table<20> = Table {
    name: "dayend_transaction",
    columns: [
        ("loan_id", BigInt),
        ("id", BigInt),
        ("kind", SmallInt),
        ("dated_on", Date),
        ("booked_on", Date),
        ("principal", BigInt),
        ("interest", BigInt),
        ("fees", BigInt),
        ("penalties", BigInt),
        ("overpayment", BigInt),
        ("reverses_id", BigInt),
        ("replaces_id", BigInt),
        ("business_step", SmallInt),
        ("treatment", SmallInt),
        ("offset_amount", BigInt),
        ("balance_reversed", BigInt),
        ("shares", Bytes),
        ("amount", BigInt),
        ("execution_id", BigInt),
        ("is_servicing", Boolean),
    ],
};

pub(super) static RANGE_CHANGE: Table<3> =
    Table { name: "loan_range_change", columns: [("loan_id", BigInt), ("changed_on", Date), ("range_id", Integer)] };

pub(super) static TAG: Table<2> = Table { name: "loan_tag", columns: [("loan_id", BigInt), ("tag", Text)] };

pub(super) static SET_ASIDE: Table<5> = Table {
    name: "loan_set_aside",
    columns: [
        ("loan_id", BigInt),
        ("closing_day", Date),
        ("step_name", Text),
        ("error", Text),
        ("execution_id", BigInt),
    ],
};

pub(super) static IMPORTED_PAYMENT: Table<5> = Table {
    name: "imported_payment",
    columns: [
        ("loan_id", BigInt),
        ("reference", Text),
        ("paid_on", Date),
        ("amount", BigInt),
        ("transaction_id", BigInt),
    ],
};
