//! The queries behind `dayend verify`. Each is one statement, and so sees one moment even while a close runs.

use std::ops::ControlFlow;

use dayend_loans::audit::{self, Check, Evidence, KindTotal};
use dayend_loans::{AccountId, BusinessDate, LoanId, Movement, TransactionId, TransactionKind, Treatment};
use sea_query::{Expr, Order, Query, SelectStatement, UnionType};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::database::{Row, sum};
use crate::loans::{LOAN_COLUMNS, read_loan, select_loans};
use crate::{Catalog, ReadLoan, Store, StoreError};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Discrepancy {
    pub check: Check,
    /// 0 if it is about no one loan.
    pub loan_id: LoanId,
    pub detail: String,
}

type Describe = fn(BusinessDate, i64) -> String;

/// What business steps have posted since each loan's disbursement was last undone.
macro_rules! nightly_postings {
    () => {
        "loan_transaction posted JOIN loan_state state ON state.loan_id = posted.loan_id
        LEFT JOIN (SELECT loan_id, max(id) AS last_id FROM loan_transaction WHERE kind = 1 AND reverses_id IS NOT NULL
            GROUP BY loan_id) undone ON undone.loan_id = posted.loan_id
        WHERE business_step IS NOT NULL AND posted.id > coalesce(undone.last_id, 0)"
    };
}

/// Each gives a loan, a date and a number for every fault.
const FAULT_QUERIES: [(Check, &str, Describe); 4] = [
    (
        Check::JournalBalances,
        "SELECT DISTINCT (transaction_id - transaction_id % 1000000) / 1000000, dated_on, transaction_id FROM journal_transfer
         WHERE amount <= 0 OR debit_account_id NOT IN (SELECT id FROM gl_account)
         OR credit_account_id NOT IN (SELECT id FROM gl_account)",
        |date, id| format!("transaction {id} of {date} does not move a positive amount between two accounts of the chart"),
    ),
    (
        Check::BalancesMatchJournal,
        "SELECT DISTINCT (transaction_id - transaction_id % 1000000) / 1000000, dated_on, transaction_id FROM journal_transfer line
         WHERE NOT EXISTS (SELECT 1 FROM loan_transaction WHERE dated_on = coalesce(line.value_date, line.dated_on) AND id = line.transaction_id)",
        |date, id| format!("the journal has lines for a transaction {id} of {date}, which does not exist"),
    ),
    (
        Check::ClosedOnce,
        // One night may accrue the charges of several installments apart, replace an activity, or settle two
        // transfers. The sums of those are checked with the balances.
        concat!("SELECT posted.loan_id, booked_on, count(*) FROM ", nightly_postings!(), " AND NOT is_servicing AND reverses_id IS NULL AND kind NOT IN (32, 111)
        AND NOT (kind = 10 AND posted.interest = 0)
        GROUP BY posted.loan_id, booked_on, business_step, kind, dated_on HAVING count(*) > 1"),
        |date, times| format!("closing {date} posted the same entry {times} times"),
    ),
    (
        Check::ClosedOnce,
        concat!("SELECT posted.loan_id, booked_on, count(DISTINCT execution_id) FROM ", nightly_postings!(), "
        GROUP BY posted.loan_id, booked_on
        HAVING count(DISTINCT execution_id) > 1 OR max(closed_through) IS NULL OR max(closed_through) < booked_on"),
|date, runs| match runs {
            ..=1 => format!("{date} has been posted, but is not marked as closed and would be closed again"),
            _ => format!("{runs} runs have closed {date}"),
        },
    ),
];

/// The kinds of row in the query of [`loans_with_totals`].
const LOAN: i64 = 0;
const TRANSACTIONS: i64 = 1;
const JOURNAL: i64 = 2;

impl Store {
    /// Reports every discrepancy, and returns the number of loans. `examined` hears that number grow.
    pub async fn audit(
        &self,
        catalog: &Catalog,
        mut report: impl FnMut(Discrepancy),
        mut examined: impl FnMut(u64),
    ) -> Result<u64, StoreError> {
        for detail in self.wrong_totals().await? {
            report(Discrepancy { check: Check::TotalsMatchJournal, loan_id: LoanId(0), detail });
        }
        let mut session = self.database.scanner().await?;
        for (check, sql, describe) in FAULT_QUERIES {
            let fault = |row: &mut Row| {
                report(Discrepancy { check, loan_id: row.next()?, detail: describe(row.next()?, row.next()?) });
                Ok(ControlFlow::Continue(()))
            };
            session.for_each(sql, fault).await?;
        }
        let (mut loans, mut current) = (0, None::<Case>);
        let gather = |row: &mut Row| {
            let (id, row_kind) = (row.next()?, row.next()?);
            if let Some(finished) = current.take_if(|case| case.id != id) {
                finished.judge(&mut report);
            }
            let case =
                current.get_or_insert_with(|| Case { id, loan: None, evidence: Evidence::default(), unknown_kinds: 0 });
            case.add(row_kind, row, catalog)?;
            if row_kind == LOAN {
                loans += 1;
                examined(loans);
            }
            Ok(ControlFlow::Continue(()))
        };
        session.for_each(&mut loans_with_totals(), gather).await?;
        if let Some(last) = current {
            last.judge(&mut report);
        }
        Ok(loans)
    }
}

/// Every loan, followed by the sums of its transactions by kind and of its journal lines by account.
/// A row has the loan's id, its own kind, twelve numbers, a date, a currency and the loan's columns.
fn loans_with_totals() -> SelectStatement {
    let nulls = |count| std::iter::repeat_n(Expr::cust("NULL"), count);
    let zeros = |count| std::iter::repeat_n(Expr::cust("0"), count);
    let owner = format!("(transaction_id - transaction_id % {0}) / {0}", TransactionId::PER_LOAN);
    let transactions = Query::select()
        .expr(Expr::cust(format!("loan_id, {TRANSACTIONS}, kind, count(*)")))
        .exprs(
            ["amount", "principal", "interest", "fees", "penalties", "overpayment", "coalesce(offset_amount, 0)"]
                .map(sum),
        )
        .column("treatment")
        .expr(Expr::cust("max(id), max(CASE WHEN business_step IS NOT NULL THEN id END)"))
        .expr(Expr::cust("max(CASE WHEN business_step IS NOT NULL THEN booked_on END)"))
        .exprs(nulls(1 + LOAN_COLUMNS))
        .from("loan_transaction")
        .group_by_columns(["loan_id", "kind", "treatment"])
        .take();
    let journal = Query::select()
        .expr(Expr::cust(format!("{owner}, {JOURNAL}, account_id, count(*), sum(amount)")))
        .exprs(zeros(9))
        .exprs(nulls(1))
        .column("currency")
        .exprs(nulls(LOAN_COLUMNS))
        .from("journal_line")
        .add_group_by([Expr::cust(owner), Expr::col("account_id"), Expr::col("currency")])
        .take();
    Query::select()
        .expr_as(Expr::col("loan_id"), "audited")
        .expr(Expr::cust(LOAN.to_string()))
        .exprs(zeros(12))
        .expr(Expr::cust("closed_through AS any_date, '', loans.*"))
        .from_subquery(select_loans(Query::select().from("loan_state").take()), "loans")
        .unions([(UnionType::All, transactions), (UnionType::All, journal)])
        .order_by("audited", Order::Asc)
        .take()
}

/// All that is stored about one loan id.
struct Case {
    id: LoanId,
    loan: Option<ReadLoan>,
    evidence: Evidence,
    unknown_kinds: i64,
}

impl Case {
    fn add(&mut self, row_kind: i64, row: &mut Row, catalog: &Catalog) -> Result<(), StoreError> {
        if row_kind == LOAN {
            row.skip(14);
            self.loan = Some(read_loan(row, catalog)?);
            return Ok(());
        }
        let (code, count, amount, parts, overpayment) =
            (row.next::<i32>()?, row.next()?, row.next()?, row.next()?, row.next()?);
        let (offset, treatment) = (row.next()?, Treatment::from_code(row.next()?));
        let (last, by_a_step, day) = (TransactionId(row.next()?), row.next::<Option<i64>>()?, row.next::<Option<_>>()?);
        match TransactionKind::from_code(code.into()).zip(treatment) {
            _ if row_kind == JOURNAL => self.evidence.journal.push((AccountId(code), row.next()?, amount)),
            Some((kind, treatment)) => self.evidence.kinds.push(KindTotal {
                movement: Movement { kind, treatment, parts, overpayment, offset },
                count,
                amount,
                last,
                last_by_a_step: by_a_step.map(TransactionId).zip(day),
            }),
            None => self.unknown_kinds += count,
        }
        Ok(())
    }

    fn judge(self, report: &mut impl FnMut(Discrepancy)) {
        let mut found = |check, detail| report(Discrepancy { check, loan_id: self.id, detail });
        if self.unknown_kinds > 0 {
            found(
                Check::BalancesMatchTransactions,
                format!("{} transactions are of an unknown kind", self.unknown_kinds),
            );
        }
        match self.loan.map(|read| read.loan) {
            Some(Ok(loan)) => audit::examine(&loan, &self.evidence).into_iter().for_each(|f| found(f.check, f.detail)),
            Some(Err(error)) => found(Check::SchedulesHold, error.to_string()),
            None => found(Check::BalancesMatchTransactions, "there are postings, but no such loan".into()),
        }
    }
}
