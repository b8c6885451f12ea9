//! Payments as rows of a CSV file or a sheet.

use std::collections::HashMap;
use std::sync::Arc;

use dayend_bank::Movement;
use dayend_loans::{BusinessDate, Currency, LoanId};
use dayend_store::ImportedPayment;
use dayend_tables::quoted;
use rust_decimal::Decimal;

use super::cashier::{Cashier, Outcome, Payment};
use super::row::{AMOUNT, CURRENCY, EXTERNAL_ID, FIELDS, PAID_ON, PAYER, REFERENCE, TEXT, sort_out};
use super::statement::{self, Statement};
use super::{Counts, Equal, Job, POSTED_IN_PART, PaymentImport};
use crate::imports::file::ImportOptions;
use crate::imports::problems::Problems;
use crate::imports::record::Record;
use crate::imports::repeats::{Repeats, Survey};
use crate::imports::source::{BATCH_SIZE, Source};
use crate::plumbing::{Explain as _, Result, ensure};

pub(super) async fn import(job: &Job<'_>) -> Result<PaymentImport> {
    let Job { options, progress, .. } = *job;
    let mut mapping = options.mapping.clone();
    // Beside such a text, a column like `Account` is the bank's.
    if mapping.columns.iter().any(|(field, column)| field == "text" && !column.is_empty())
        && !mapping.names(&FIELDS[EXTERNAL_ID])
    {
        mapping.columns.push(("external_id".into(), String::new()));
    }
    let source = Source::survey(&ImportOptions { mapping, ..options.clone() }, &FIELDS, progress)?;
    let has_ids = source.layout.has(EXTERNAL_ID);
    ensure!(
        has_ids || source.layout.has(TEXT),
        "cannot import {}: found no column for external_id; name it with --map external_id=COLUMN or, if the loan's id \
        stands within a text, name that with --map text=COLUMN",
        options.file_name()
    );
    let is_statement = !has_ids || job.payments.suspense;
    source.check_totals(AMOUNT, |row| sort_out(&mut Record::new(&source, row.clone()), is_statement).is_none())?;
    if is_statement {
        return import_statement(job, &source, has_ids).await;
    }
    let repeats = Repeats::find(&source, |record| identity(record).into_iter().flat_map(|identity| identity.keys()))?;
    if options.dry_run || !options.skip_invalid {
        progress.stage("Checking", Some(source.rows));
        let checked = pass(job, &Cashier { dry_run: true, ..job.cashier }, &source, repeats.clone()).await?;
        if checked.file.refused {
            return Ok(PaymentImport { counts: Counts::default(), ..checked });
        } else if options.dry_run {
            return Ok(checked);
        }
    }
    progress.stage("Posting", Some(source.rows));
    pass(job, &job.cashier, &source, repeats).await.context(POSTED_IN_PART)
}

async fn import_statement(job: &Job<'_>, source: &Arc<Source>, has_ids: bool) -> Result<PaymentImport> {
    let (mut problems, mut survey, mut batches) =
        (Problems::new(source, job.options), Survey::new(), source.batches(BATCH_SIZE));
    while let Some(rows) = batches.recv().await {
        for mut record in rows?.into_iter().map(|row| Record::new(source, row)) {
            movement(&mut record, job, has_ids).iter().flat_map(statement::keys).for_each(|key| survey.add(&key));
            problems.collect(record)?;
        }
    }
    let (file, repeats) = (problems.finish()?, survey.finish()?);
    if file.refused {
        return Ok(PaymentImport { format: None, counts: Counts::default(), file });
    }
    let (mut statement, mut batches) =
        (Statement::new(job, "table", has_ids, repeats, file).await?, source.batches(BATCH_SIZE));
    while let Some(rows) = batches.recv().await {
        let movements = rows?.into_iter().filter_map(|row| movement(&mut Record::new(source, row), job, has_ids));
        statement.take(movements.collect()).await?;
    }
    Ok(statement.finish(None))
}

fn movement(record: &mut Record, job: &Job, has_ids: bool) -> Option<Movement> {
    sort_out(record, true)?;
    let currency = record.text(CURRENCY).or(record.currency_sign(AMOUNT));
    let known = statement::currency(job.cashier.catalog, currency.as_deref())
        .map_or_else(|rule| record.refuse(AMOUNT, rule), Some)?;
    let (date, amount, reference) = (record.date(PAID_ON), record.money(AMOUNT, known), record.identifier(REFERENCE));
    let text = if has_ids { record.identifier(EXTERNAL_ID) } else { record.read(TEXT, |cell| Ok(cell.text().into())) };
    let movement = Movement {
        line: record.row.line,
        date: date?.calendar(),
        amount: known.major(amount?),
        currency,
        texts: text.into_iter().chain(reference.clone().filter(|_| !has_ids)).collect(),
        reference,
        payer: record.text(PAYER),
        ..Movement::default()
    };
    match statement::check(&job.cashier, &movement) {
        Ok(()) if movement.amount.is_zero() => record.leave_out("no amount"),
        Ok(()) => record.is_good().then_some(movement),
        Err(rule) => record.refuse(PAID_ON, rule),
    }
}

async fn pass(
    job: &Job<'_>,
    cashier: &Cashier<'_>,
    source: &Arc<Source>,
    mut repeats: Repeats,
) -> Result<PaymentImport> {
    let (mut problems, mut counts, mut done) = (Problems::new(source, job.options), Counts::default(), 0);
    let mut batches = source.batches(BATCH_SIZE);
    while let Some(rows) = batches.recv().await {
        let mut records: Vec<_> = rows?.into_iter().map(|row| Record::new(source, row)).collect();
        let identities: Vec<_> = records.iter_mut().map(identity).collect();
        let loans =
            find_loans(cashier, source, &Vec::from_iter(identities.iter().flatten().map(|one| one.loan.as_str())))
                .await?;
        let readable = records.iter_mut().zip(identities);
        let (payments, currencies): (Vec<_>, Vec<_>) = readable
            .filter_map(|(record, id)| read(record, id?, &loans, &mut repeats, cashier.references_repeat))
            .unzip();
        let outcomes = cashier.post(&payments).await?;
        let good = records.iter_mut().filter(|record| record.is_good());
        for ((record, outcome), (payment, currency)) in good.zip(outcomes).zip(payments.iter().zip(currencies)) {
            match outcome {
                Outcome::Posted { overpaid, has_equal } => {
                    counts.add_posted(record.row.line, (currency, payment.amount), overpaid, has_equal)
                }
                Outcome::Known => counts.already_posted += 1,
                Outcome::Equal if job.payments.equal == Some(Equal::Skip) => counts.add_equal(record.row.line),
                other => _ = refuse(record, other, currency),
            }
        }
        done += records.len() as u64;
        records.into_iter().try_for_each(|record| problems.collect(record))?;
        job.progress.reached(done);
    }
    if counts.already_posted > 0 && source.layout.header(REFERENCE).is_none() {
        source.note("Without a reference column, a payment is known by its loan, date and amount.".into());
    }
    Ok(PaymentImport { format: None, counts, file: problems.finish()? })
}

type Loans = HashMap<String, (LoanId, Currency)>;

/// Apache Fineract's sheet has account numbers, as in `000000017-Active`. An external id goes before such a number.
async fn find_loans(cashier: &Cashier<'_>, source: &Source, names: &[&str]) -> Result<Loans> {
    let store = &cashier.tenant.store;
    let mut found = store.loan_currencies(cashier.catalog, names).await?;
    if !source.layout.header(EXTERNAL_ID).is_some_and(|header| header.starts_with("Loan Account No")) {
        return Ok(found);
    }
    let numbers = Vec::from_iter(names.iter().filter(|name| !found.contains_key(**name)).filter_map(|name| {
        let (number, status) = name.split_once('-').unwrap_or((name, ""));
        let is_it = number.bytes().all(|byte| byte.is_ascii_digit()) && !status.contains(char::is_numeric);
        is_it.then_some((*name, number))
    }));
    let external = store.loan_currencies(cashier.catalog, &Vec::from_iter(numbers.iter().map(|one| one.1))).await?;
    let as_id = |number: &str| number.parse().ok().filter(|_| number.len() == 9).map(LoanId);
    let loans = store.packed_loans(&Vec::from_iter(numbers.iter().filter_map(|one| as_id(one.1)))).await?;
    for (name, number) in numbers {
        let own = || {
            let packed = &loans[loans.binary_search_by_key(&as_id(number)?, |loan| loan.id).ok()?];
            Some((packed.id, packed.clone().unpack(cashier.catalog).loan.ok()?.currency()))
        };
        found.extend(external.get(number).copied().or_else(own).map(|loan| (name.to_owned(), loan)));
    }
    Ok(found)
}

const REFERENCES_REPEAT: &str = "if a reference can come again, as with a standing order, add --references-repeat";

fn refuse(record: &mut Record, outcome: Outcome, currency: Currency) -> Option<()> {
    match outcome {
        Outcome::Posted { .. } | Outcome::Known => None,
        Outcome::Clashes(on, amount) => {
            let amount = currency.major(amount);
            record.refuse(REFERENCE, format!("was posted on this loan as {amount} of {on}; {REFERENCES_REPEAT}"))
        }
        Outcome::Equal => record.refuse(
            AMOUNT,
            "the loan has a payment of this date and amount already; if this is that payment, add --equal skip",
        ),
        Outcome::SummedUp(through) => record.refuse(
            PAID_ON,
            format!("the loan was imported with all that it had paid through {through}, so this would count twice"),
        ),
        Outcome::Refused(error) => record.refuse_by_rule(AMOUNT, &error),
        Outcome::NeedsApproval(task) => {
            record.refuse(AMOUNT, format!("would also do {task}, which needs approval; post it with `dayend loan pay`"))
        }
        Outcome::Unreadable(cause) => record.refuse(EXTERNAL_ID, cause),
    }
}

/// What tells a payment from all others.
struct Identity {
    loan: String,
    reference: Option<String>,
    paid_on: BusinessDate,
    amount: Decimal,
}

impl Identity {
    /// The rows that are alike in all, those that are equal but for their references, and those with one reference.
    fn keys(&self) -> Vec<String> {
        let Self { loan, reference, paid_on, amount } = self;
        let equal = format!("{loan}\0{paid_on}\0{amount}");
        let named = reference.as_ref().map(|reference| format!("{loan}\0{reference}"));
        [format!("{equal}\0{}", reference.as_deref().unwrap_or_default()), equal].into_iter().chain(named).collect()
    }
}

fn identity(record: &mut Record) -> Option<Identity> {
    sort_out(record, false)?;
    let loan =
        if record.has(EXTERNAL_ID) { record.identifier(EXTERNAL_ID) } else { record.refuse(EXTERNAL_ID, "is empty") };
    let (reference, paid_on, amount) = (record.identifier(REFERENCE), record.date(PAID_ON), record.number(AMOUNT, 3));
    Some(Identity { loan: loan?, reference, paid_on: paid_on?, amount: amount?.value.normalize() })
        .filter(|_| record.is_good())
}

/// Gives a payment exactly if it leaves the record without problems.
fn read(
    record: &mut Record,
    identity: Identity,
    loans: &Loans,
    repeats: &mut Repeats,
    references_repeat: bool,
) -> Option<(Payment, Currency)> {
    let seen = Vec::from_iter(identity.keys().iter().map(|key| repeats.count(key, record.row.line)));
    let (alike, equal, named) = (seen[0], seen[1], seen.get(2).filter(|named| named.number > 1 && !references_repeat));
    let reference = match (identity.reference, named) {
        // Two equal rows are two payments.
        (None, _) => ImportedPayment::made_up_reference(identity.paid_on, identity.amount, alike.number),
        (Some(_), _) if alike.number > 1 => record.refuse(
            REFERENCE,
            format!(
                "is the same as in line {}, and so is the rest; remove one, or give it its own reference",
                alike.first_line
            ),
        )?,
        (Some(_), Some(named)) => {
            record.refuse(REFERENCE, format!("is the same as in line {}; {REFERENCES_REPEAT}", named.first_line))?
        }
        (Some(reference), None) => reference,
    };
    let unknown = || {
        let advice = "--suspense keeps such money for later, and --map text=COLUMN looks for the id within a text";
        format!("no loan has the external id {}; {advice}", quoted(&identity.loan))
    };
    let &(loan, currency) = loans.get(&identity.loan).or_else(|| record.refuse(EXTERNAL_ID, unknown()))?;
    record.read(CURRENCY, |cell| match cell.plain_text() {
        sign if currency.is_written_as(sign.trim_end_matches('.')) => Ok(()),
        sign => Err(format!("is {}, and the loan is in {currency}", quoted(&sign))),
    });
    let (paid_on, amount) = (identity.paid_on, record.money(AMOUNT, currency)?);
    record
        .is_good()
        .then_some((Payment { loan, reference, paid_on, amount, occurrence: equal.number, receipt: None }, currency))
}
