//! The book loan by loan. The files of the loans and of their transactions can be imported again.

use std::collections::HashMap;

use dayend_loans::{BusinessDate, ChargeKind, Edition, Loan, LoanId, Parts, TransactionId};
use dayend_store::{Catalog, LoanRow, LoanSearch, in_handfuls};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::offices::OfficeChoice;
use crate::plumbing::cli::{Page, Present, number, optional, row, unless_zero};
use crate::plumbing::{Context, Explain as _, Operation, Outcome, Result, Route, Tenant, ToCsv};
use crate::reports::lines::{Line, NO_LOANS, say_if_empty};
use crate::reports::pages::{Lines, piece};
use crate::reports::sheet::{Cell, cells};

const LOANS_PER_PAGE: u64 = 1_000;
/// A page ends early once it has so many lines.
const MOST_LINES: usize = 20_000;

struct Listed<'a> {
    row: &'a LoanRow,
    loan: &'a Loan,
    catalog: &'a Catalog,
    today: BusinessDate,
    references: &'a HashMap<TransactionId, String>,
}

async fn page<T>(
    tenant: &Tenant,
    search: LoanSearch<'_>,
    with_history: bool,
    lines_of: impl Fn(Listed) -> Vec<T>,
) -> Result<Lines<T>> {
    let (store, catalog, today) = (&tenant.store, &*tenant.store.catalog().await?, tenant.store.business_date().await?);
    let (rows, mut lines) = (store.search_loans(catalog, &search, LOANS_PER_PAGE).await?.1, Vec::new());
    for packed in in_handfuls(store.packed_loans(&Vec::from_iter(rows.iter().map(|row| row.id))).await?) {
        let ids = Vec::from_iter(packed.iter().map(|loan| loan.id));
        let (loans, references) = match with_history {
            true => (store.with_history(catalog, packed).await?, store.transaction_references(&ids).await?),
            false => (packed.into_iter().map(|loan| loan.unpack(catalog)).collect(), HashMap::new()),
        };
        for read in loans {
            let loan = &read.loan.with_context(|| format!("cannot read loan {}", read.id))?;
            let Ok(place) = rows.binary_search_by_key(&read.id, |row| row.id) else { continue };
            lines.extend(lines_of(Listed { row: &rows[place], loan, catalog, today, references: &references }));
            if lines.len() >= MOST_LINES {
                return Ok(Lines { lines, next: Some(read.id) });
            }
        }
    }
    Ok(Lines { lines, next: rows.get(LOANS_PER_PAGE as usize - 1).map(|last| last.id) })
}

fn overdue(loan: &Loan, today: BusinessDate) -> (Parts, Option<BusinessDate>) {
    (loan.overdue(today), loan.overdue_installments(today).next().map(|oldest| oldest.due_on))
}

/// The terms and the balances of up to 1,000 loans. As CSV, of all.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct LoanList {
    #[serde(flatten)]
    pub office: OfficeChoice,
    pub after: Option<LoanId>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanBalances {
    pub loan_id: LoanId,
    pub external_id: Option<String>,
    pub borrower: Option<String>,
    pub product: String,
    pub status: String,
    pub currency: String,
    pub principal: Decimal,
    pub annual_rate: Decimal,
    pub repayments: u64,
    pub frequency: String,
    pub disbursed_on: BusinessDate,
    pub first_due_on: Option<BusinessDate>,
    /// Only if the contract has set it.
    pub installment: Option<Decimal>,
    pub edition: u64,
    pub principal_outstanding: Decimal,
    /// With that of the future installments.
    pub interest_outstanding: Decimal,
    pub fees_outstanding: Decimal,
    pub penalties_outstanding: Decimal,
    pub overdue: Decimal,
    pub overdue_since: Option<BusinessDate>,
    pub office: String,
}

impl Operation for LoanList {
    type Reply = Lines<LoanBalances>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/loans", "READ_LOAN").for_branches()];
    const CSV: Option<ToCsv> = Some(piece::<LoanBalances>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let line = |Listed { row, loan, catalog, today, .. }: Listed| {
            let (terms, major, (overdue, overdue_since)) =
                (loan.terms(), |amount| loan.currency().major(amount), overdue(loan, today));
            let owed = if loan.state().status.is_disbursed() { loan.outstanding() } else { Parts::default() };
            vec![LoanBalances {
                loan_id: row.id,
                external_id: row.external_id.clone(),
                borrower: row.borrower.clone(),
                product: loan.product().name.clone(),
                status: loan.state().status.name().into(),
                currency: terms.currency.to_string(),
                principal: major(row.principal),
                annual_rate: terms.annual_rate_percent,
                repayments: terms.repayments.into(),
                frequency: terms.frequency.to_string(),
                disbursed_on: terms.disbursed_on,
                first_due_on: terms.first_due_on,
                installment: terms.installment.map(major),
                edition: if terms.edition == Edition::First { 1 } else { 2 },
                principal_outstanding: major(owed.principal),
                interest_outstanding: major(owed.interest),
                fees_outstanding: major(owed.fees),
                penalties_outstanding: major(owed.penalties),
                overdue: major(overdue.total()),
                overdue_since,
                office: catalog.offices.name(row.office).to_owned(),
            }]
        };
        Ok(page(
            &self.office.of(context.tenant).await?,
            LoanSearch { after: self.after, ..LoanSearch::default() },
            false,
            line,
        )
        .await?
        .into())
    }
}

impl Line for LoanBalances {
    const HEADER: &str = "loanId,externalId,borrower,product,status,currency,principal,annualRate,repayments,frequency,\
        disbursedOn,firstDueOn,installment,edition,principalOutstanding,interestOutstanding,feesOutstanding,\
        penaltiesOutstanding,overdue,overdueSince,office";

    fn cells(&self) -> Vec<Cell> {
        let who = cells![self.loan_id, self.external_id, self.borrower, self.product, self.status, self.currency];
        let terms = cells![self.principal, self.annual_rate, self.repayments, self.frequency, self.disbursed_on];
        let rare = cells![self.first_due_on, self.installment, self.edition];
        let owed = cells![
            self.principal_outstanding,
            self.interest_outstanding,
            self.fees_outstanding,
            self.penalties_outstanding
        ];
        [who, terms, rare, owed, cells![self.overdue, self.overdue_since, self.office]].into_iter().flatten().collect()
    }
}

impl Present for Vec<LoanBalances> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, NO_LOANS);
        let rows = self.iter().map(|one| {
            let [external_id, borrower] = [&one.external_id, &one.borrower].map(|text| optional(text.as_ref()));
            let [lent, owed] = [one.principal, one.principal_outstanding].map(number);
            row![one.loan_id, external_id, borrower, one.status, lent, owed, unless_zero(one.overdue), one.currency]
        });
        page.table(
            [">Loan", "External id", "Borrower", "Status", ">Principal", ">Principal outstanding", ">Overdue", ""],
            rows,
        );
    }
}

/// What is overdue of up to 1,000 loans that the last close has found in arrears. As CSV, of all.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ArrearsList {
    #[serde(flatten)]
    pub office: OfficeChoice,
    pub after: Option<LoanId>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanArrears {
    pub loan_id: LoanId,
    pub external_id: Option<String>,
    pub borrower: Option<String>,
    pub overdue_since: BusinessDate,
    pub days_overdue: i64,
    pub range: Option<String>,
    pub currency: String,
    pub overdue_principal: Decimal,
    pub overdue_interest: Decimal,
    pub overdue_charges: Decimal,
    pub overdue: Decimal,
    pub principal_outstanding: Decimal,
}

impl Operation for ArrearsList {
    type Reply = Lines<LoanArrears>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/arrears", "READ_LOAN").for_branches()];
    const CSV: Option<ToCsv> = Some(piece::<LoanArrears>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let line = |Listed { row, loan, catalog, today, .. }: Listed| {
            let ((overdue, since), major) = (overdue(loan, today), |amount| loan.currency().major(amount));
            Vec::from_iter(since.map(|since| LoanArrears {
                loan_id: row.id,
                external_id: row.external_id.clone(),
                borrower: row.borrower.clone(),
                overdue_since: since,
                days_overdue: (today - since).into(),
                range: row.range.and_then(|id| catalog.ranges.get(&id)).map(|range| range.name.clone()),
                currency: loan.currency().to_string(),
                overdue_principal: major(overdue.principal),
                overdue_interest: major(overdue.interest),
                overdue_charges: major(overdue.fees + overdue.penalties),
                overdue: major(overdue.total()),
                principal_outstanding: major(row.principal_outstanding),
            }))
        };
        let search = LoanSearch { after: self.after, only_overdue: true, ..LoanSearch::default() };
        Ok(page(&self.office.of(context.tenant).await?, search, false, line).await?.into())
    }
}

impl Line for LoanArrears {
    const HEADER: &str = "loanId,externalId,borrower,overdueSince,daysOverdue,range,currency,overduePrincipal,\
        overdueInterest,overdueCharges,overdue,principalOutstanding";

    fn cells(&self) -> Vec<Cell> {
        let mut all =
            cells![self.loan_id, self.external_id, self.borrower, self.overdue_since, self.days_overdue, self.range];
        all.extend(cells![self.currency, self.overdue_principal, self.overdue_interest, self.overdue_charges]);
        all.extend(cells![self.overdue, self.principal_outstanding]);
        all
    }
}

impl Present for Vec<LoanArrears> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "No loan is in arrears.");
        let rows = self.iter().map(|one| {
            let [external_id, borrower] = [&one.external_id, &one.borrower].map(|text| optional(text.as_ref()));
            let [overdue, owed] = [one.overdue, one.principal_outstanding].map(number);
            row![one.loan_id, external_id, borrower, one.overdue_since, one.days_overdue, overdue, owed, one.currency]
        });
        page.table(
            [">Loan", "External id", "Borrower", "Overdue since", ">Days", ">Overdue", ">Principal outstanding", ""],
            rows,
        );
    }
}

/// The charges and the standing transactions of up to 1,000 loans, without what the loan rules derive. As CSV, of all.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct TransactionList {
    #[serde(flatten)]
    pub office: OfficeChoice,
    pub after: Option<LoanId>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct HistoryLine {
    pub loan_id: LoanId,
    pub external_id: Option<String>,
    pub date: BusinessDate,
    #[serde(rename = "type")]
    pub kind: String,
    pub amount: Decimal,
    pub reference: Option<String>,
}

impl Operation for TransactionList {
    type Reply = Lines<HistoryLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/transactions", "READ_LOAN").for_branches()];
    const CSV: Option<ToCsv> = Some(piece::<HistoryLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let lines = |Listed { row, loan, references, .. }: Listed| {
            let line = |date, kind: &str, amount, reference: Option<&String>| HistoryLine {
                loan_id: row.id,
                external_id: row.external_id.clone(),
                date,
                kind: kind.into(),
                amount: loan.currency().major(amount),
                reference: reference.cloned(),
            };
            let charges =
                loan.charges().iter().filter(|one| !one.is_withdrawn() && !one.is_at_disbursement()).map(|one| {
                    line(
                        one.due_on,
                        if one.kind == ChargeKind::Fee { "fee" } else { "penalty" },
                        one.amount,
                        one.external_id.as_ref(),
                    )
                });
            let posted = loan.serviced().iter().filter(|one| one.kind.tasks().is_some());
            let posted =
                posted.map(|one| line(one.dated_on, one.kind.name(), one.amount(), references.get(&one.original_id())));
            let mut all = Vec::from_iter(charges.chain(posted));
            all.sort_by_key(|one| one.date);
            all
        };
        Ok(page(
            &self.office.of(context.tenant).await?,
            LoanSearch { after: self.after, ..LoanSearch::default() },
            true,
            lines,
        )
        .await?
        .into())
    }
}

impl Line for HistoryLine {
    const HEADER: &str = "loanId,externalId,date,type,amount,reference";

    fn cells(&self) -> Vec<Cell> {
        cells![self.loan_id, self.external_id, self.date, self.kind, self.amount, self.reference]
    }
}

impl Present for Vec<HistoryLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "No loan has a payment or a charge.");
        let rows = self.iter().map(|one| {
            let [external_id, reference] = [&one.external_id, &one.reference].map(|text| optional(text.as_ref()));
            row![one.loan_id, external_id, one.date, one.kind, number(one.amount), reference]
        });
        page.table([">Loan", "External id", "Date", "Type", ">Amount", "Reference"], rows);
    }
}
