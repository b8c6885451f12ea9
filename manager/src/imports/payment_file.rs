use std::collections::HashMap;
use std::sync::Arc;

use dayend_loans::{Currency, LoanId};
use dayend_tables::Kind::{Date, Number, Text};
use dayend_tables::{Field, quoted};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::cashier::{Cashier, Outcome, Payment};
use super::file::{FileReport, ImportOptions};
use super::loan_fields::LOAN_HEADERS;
use super::problems::Problems;
use super::record::Record;
use super::repeats::Repeats;
use super::source::Source;
use super::totals::Totals;
use crate::plumbing::{Explain as _, Host, Progress, Result, Tenant};
use crate::policies::guards::Guards;

const EXTERNAL_ID: usize = 0;
const AMOUNT: usize = 1;
const PAID_ON: usize = 2;
const REFERENCE: usize = 3;
const CURRENCY: usize = 4;

static FIELDS: [Field; 5] = [
    Field {
        name: "external_id",
        required: true,
        kind: Text,
        headers: &[LOAN_HEADERS, "loan", "account no,account number,account id,account", "id"],
    },
    Field {
        name: "amount",
        required: true,
        kind: Number,
        headers: &[
            "payment amount,amount paid,paid amount,transaction amount,repayment amount,amount received",
            "payment,repayment,paid,credit",
        ],
    },
    Field {
        name: "paid_on",
        required: true,
        kind: Date,
        headers: &[
            "payment date,date paid,paid date,repayment date,received on,date received",
            "value date",
            "transaction date,booking date,posting date",
            "date",
        ],
    },
    Field {
        name: "reference",
        required: false,
        kind: Text,
        headers: &[
            "payment id,transaction id,receipt number,receipt no,end to end id",
            "payment reference,bank reference,transaction reference,payment ref,ref",
        ],
    },
    Field { name: "currency", required: false, kind: Text, headers: &["currency code,ccy"] },
];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PaymentImport {
    #[serde(flatten)]
    pub counts: Counts,
    #[serde(flatten)]
    pub file: FileReport,
}

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Counts {
    /// In a dry run, how many would be.
    pub posted: u64,
    pub amount: Totals,
    /// How many of those left their loan overpaid.
    pub overpaying: u64,
    pub already_posted: u64,
}

/// Checks the whole file, then posts it in short transactions, so that it keeps no loan from being closed or paid.
/// If that is interrupted, importing the file again posts the rest.
pub async fn import_payments(
    tenant: &Tenant,
    options: &ImportOptions,
    closer: Option<&Host>,
    progress: &dyn Progress,
) -> Result<PaymentImport> {
    let source = Source::survey(options, &FIELDS, progress)?;
    let repeats = Repeats::find(&source, |record| Some(identity(record)?.key()))?;
    let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
    let guards = Guards::read(tenant).await?;
    let cashier = |dry_run| Cashier { tenant, catalog: &catalog, today, dry_run, closer, guards: &guards };
    if options.dry_run || !options.skip_invalid {
        progress.stage("Checking", Some(source.rows));
        let checked = pass(&cashier(true), &source, options, repeats.clone(), progress).await?;
        if checked.file.refused {
            return Ok(PaymentImport { counts: Counts::default(), ..checked });
        } else if options.dry_run {
            return Ok(checked);
        }
    }
    progress.stage("Posting", Some(source.rows));
    let posted = pass(&cashier(false), &source, options, repeats, progress).await;
    posted.context("the file is posted in part; import it again to post the rest")
}

async fn pass(
    cashier: &Cashier<'_>,
    source: &Arc<Source>,
    options: &ImportOptions,
    mut repeats: Repeats,
    progress: &dyn Progress,
) -> Result<PaymentImport> {
    let (mut problems, mut counts, mut done) = (Problems::new(source, options), Counts::default(), 0);
    let mut batches = source.batches();
    while let Some(rows) = batches.recv().await {
        let mut records: Vec<_> = rows?.into_iter().map(|row| Record::new(source, row)).collect();
        let identities: Vec<_> = records.iter_mut().map(identity).collect();
        let external_ids: Vec<_> = identities.iter().flatten().map(|identity| identity.loan.as_str()).collect();
        let loans = cashier.tenant.store.loan_currencies(cashier.catalog, &external_ids).await?;
        let readable = records.iter_mut().zip(identities);
        let (payments, currencies): (Vec<_>, Vec<_>) =
            readable.filter_map(|(record, id)| read(record, id?, &loans, &mut repeats)).unzip();
        let outcomes = cashier.post(&payments).await?;
        let good = records.iter_mut().filter(|record| record.is_good());
        for ((record, outcome), (payment, currency)) in good.zip(outcomes).zip(payments.iter().zip(currencies)) {
            counts.add(record, outcome, payment, currency);
        }
        done += records.len() as u64;
        records.into_iter().try_for_each(|record| problems.collect(record))?;
        progress.reached(done);
    }
    if counts.already_posted > 0 && source.layout.header(REFERENCE).is_none() {
        source.note("Without a reference column, a payment is known by its loan, date and amount.".into());
    }
    Ok(PaymentImport { counts, file: problems.finish()? })
}

impl Counts {
    fn add(&mut self, record: &mut Record, outcome: Outcome, payment: &Payment, currency: Currency) -> Option<()> {
        match outcome {
            Outcome::Posted { overpaid } => {
                self.posted += 1;
                self.overpaying += u64::from(overpaid);
                self.amount.add(currency, payment.amount);
            }
            Outcome::Known => self.already_posted += 1,
            Outcome::Clashes(on, amount) => {
                let amount = currency.major(amount);
                record.refuse(REFERENCE, format!("was posted on this loan as {amount} of {on}; {IGNORE_REFERENCE}"))?
            }
            Outcome::Refused(error) => record.refuse_by_rule(AMOUNT, &error)?,
            Outcome::NeedsApproval(task) => record.refuse(
                AMOUNT,
                format!("would also do {task}, which needs approval; post it with `dayend loan pay`"),
            )?,
            Outcome::Unreadable(cause) => record.refuse(EXTERNAL_ID, cause)?,
        }
        Some(())
    }
}

const IGNORE_REFERENCE: &str = "if the column does not tell payments apart, ignore it with --map reference=";

/// What tells a payment from all others.
struct Identity {
    loan: String,
    /// The bank's, or else date and amount.
    reference: String,
    is_given: bool,
}

impl Identity {
    fn key(&self) -> String {
        format!("{}\0{}", self.loan, self.reference)
    }
}

fn identity(record: &mut Record) -> Option<Identity> {
    let (loan, given) = (record.identifier(EXTERNAL_ID), record.identifier(REFERENCE));
    let (paid_on, amount) = (record.date(PAID_ON), record.number(AMOUNT, 3));
    let derived = format!("{} {}", paid_on?, amount?.value.normalize());
    Some(Identity { loan: loan?, is_given: given.is_some(), reference: given.unwrap_or(derived) })
        .filter(|_| record.is_good())
}

/// Gives a payment exactly if it leaves the record without problems.
fn read(
    record: &mut Record,
    identity: Identity,
    loans: &HashMap<String, (LoanId, Currency)>,
    repeats: &mut Repeats,
) -> Option<(Payment, Currency)> {
    let occurrence = repeats.count(&identity.key(), record.row.line);
    let reference = match (identity.is_given, occurrence.number) {
        // Two equal rows are two payments.
        (false, number) => format!("{} #{number}", identity.reference),
        (true, 1) => identity.reference,
        (true, _) => {
            record.refuse(REFERENCE, format!("is the same as in line {}; {IGNORE_REFERENCE}", occurrence.first_line))?
        }
    };
    let unknown = || format!("no loan has the external id {}", quoted(&identity.loan));
    let &(loan, currency) = loans.get(&identity.loan).or_else(|| record.refuse(EXTERNAL_ID, unknown()))?;
    record.read(CURRENCY, |cell| match cell.plain_text() {
        sign if currency.is_written_as(sign.trim_end_matches('.')) => Ok(()),
        sign => Err(format!("is {}, and the loan is in {currency}", quoted(&sign))),
    });
    let payment = Payment { loan, reference, paid_on: record.date(PAID_ON)?, amount: record.money(AMOUNT, currency)? };
    record.is_good().then_some((payment, currency))
}
