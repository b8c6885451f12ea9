//! Taking each line of a statement once: to its loan, or else to suspense.

use dayend_bank::{Kind, Movement};
use dayend_loans::{AccountId, BusinessDate, Currency, Money, Purpose};
use dayend_store::{Catalog, ImportedPayment, Receipt, Unmatched};
use dayend_tables::quoted;
use sha2::{Digest, Sha256};

use super::cashier::{Cashier, Outcome, Payment};
use super::line::Line;
use super::matching;
use super::returns::{self, Returned};
use super::{Counts, Job, POSTED_IN_PART, PaymentImport};
use crate::accounting::{self, SUSPENSE};
use crate::imports::file::FileReport;
use crate::imports::problems::count_left_out;
use crate::imports::record::{exact, rule_of};
use crate::imports::repeats::Repeats;
use crate::plumbing::{Explain as _, Result};

const LONGEST_REFERENCE: usize = 100;
const LONGEST_TEXT: usize = 500;

pub(super) struct Statement<'a> {
    job: &'a Job<'a>,
    format: &'static str,
    has_ids: bool,
    repeats: Repeats,
    fund: AccountId,
    counts: Counts,
    file: FileReport,
    done: u64,
}

/// As it is named, or else the book's only one, or US dollars.
pub fn currency(catalog: &Catalog, sign: Option<&str>) -> Result<Currency, String> {
    let only = <[Currency; 1]>::try_from(catalog.currencies.as_slice()).ok().map(|[only]| only);
    match only.filter(|only| sign.is_none_or(|sign| only.is_written_as(sign))) {
        Some(only) => Ok(only),
        None => catalog
            .currency(sign.map_or("USD", |sign| Currency::code_for(sign).unwrap_or(sign)))
            .map_err(|error| format!("the currency {}", rule_of(error))),
    }
}

/// Refuses what not even the suspense account can take.
pub fn check(cashier: &Cashier, movement: &Movement) -> Result<(), String> {
    read(cashier, movement).map(drop)
}

fn read(cashier: &Cashier, movement: &Movement) -> Result<(BusinessDate, Currency, Money), String> {
    let (date, today) = (BusinessDate::try_from(movement.date).map_err(|error| error.to_string())?, cashier.today);
    if date > today {
        return Err(format!("it is dated {date}, after the business date {today}; import the file on that day"));
    }
    let currency = currency(cashier.catalog, movement.currency.as_deref())?;
    Ok((date, currency, exact(currency, movement.amount, false).map_err(|rule| format!("the amount {rule}"))?))
}

/// Lines that are alike in all, and those with the same reference, are told apart by counting them. The first is stored.
pub fn keys(movement: &Movement) -> [String; 2] {
    let Movement { kind, date, amount, reference, texts, .. } = movement;
    let sign = if *kind == Kind::Return { '-' } else { '+' };
    let named = format!("{date}\0{sign}{}\0{}", amount.normalize(), reference.as_deref().unwrap_or_default());
    let message = texts.iter().take(1).flat_map(|text| text.chars()).filter(|letter| letter.is_alphanumeric());
    [format!("{named}\0{}", String::from_iter(message.flat_map(char::to_lowercase))), named]
}

/// No database takes every control character.
fn short(text: &str, most: usize) -> String {
    text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).take(most).collect()
}

impl<'a> Statement<'a> {
    pub async fn new(
        job: &'a Job<'a>,
        format: &'static str,
        has_ids: bool,
        repeats: Repeats,
        file: FileReport,
    ) -> Result<Self> {
        job.caller.require_head_office("a statement, whose money may go to suspense,")?;
        let catalog = job.cashier.catalog;
        let fund = match &job.payments.fund_account {
            Some(code) => accounting::with_code(catalog, code)?,
            None => accounting::standard(catalog, Purpose::FundSource)?,
        };
        SUSPENSE.find_or_add(catalog, job.payments.suspense_account.as_deref(), None).await?;
        job.progress.stage(if job.cashier.dry_run { "Matching" } else { "Posting" }, Some(file.rows));
        Ok(Self { job, format, has_ids, repeats, fund, counts: Counts::default(), file, done: 0 })
    }

    pub fn finish(self, format: Option<String>) -> PaymentImport {
        PaymentImport { format, counts: self.counts, file: self.file }
    }

    /// Each has passed [`check`].
    pub async fn take(&mut self, movements: Vec<Movement>) -> Result<()> {
        self.done += movements.len() as u64;
        let taken = self.take_new(movements).await;
        self.job.progress.reached(self.done);
        if self.job.cashier.dry_run { taken } else { taken.context(POSTED_IN_PART) }
    }

    async fn take_new(&mut self, movements: Vec<Movement>) -> Result<()> {
        let cashier = &Cashier { references_repeat: true, ..self.job.cashier };
        let mut lines = Vec::from_iter(movements.into_iter().filter_map(|movement| self.line(movement)));
        let known = Vec::from_iter(lines.iter().map(|line| line.receipt.fingerprint.as_str()));
        let known = cashier.tenant.store.known_fingerprints(&known).await?;
        lines.retain(|line| !known.contains(&line.receipt.fingerprint));
        self.counts.already_posted += known.len() as u64;
        let found =
            matching::find(cashier, &Vec::from_iter(lines.iter().map(|line| &line.movement.texts[..])), self.has_ids)
                .await?;
        lines.iter_mut().zip(found).for_each(|(line, loans)| line.loans = loans);

        let (returned, mut received): (Vec<_>, Vec<_>) =
            lines.into_iter().partition(|line| line.movement.kind == Kind::Return);
        let (mut payments, mut payers, mut unmatched) = (Vec::new(), Vec::new(), Vec::new());
        for line in &mut received {
            match payment(line) {
                Ok(payment) => {
                    payments.push(payment);
                    payers.push(&*line);
                }
                Err(cause) => unmatched.push((&*line, cause)),
            }
        }
        for (line, outcome) in payers.into_iter().zip(cashier.post(&payments).await?) {
            unmatched.extend(self.count(line, outcome).map(|cause| (line, cause)));
        }
        self.suspend(&unmatched).await?;
        for line in &returned {
            match returns::take(cashier, &self.job.caller.name, line, &received).await? {
                Returned::Reversed => self.counts.reversed += 1,
                Returned::Known => self.counts.already_posted += 1,
                Returned::Unmatched(cause) => self.suspend(&[(line, cause)]).await?,
            }
        }
        Ok(())
    }

    fn line(&mut self, mut movement: Movement) -> Option<Line> {
        let (paid_on, currency, amount) = read(&self.job.cashier, &movement).ok()?;
        let [alike, named] = keys(&movement).map(|key| (self.repeats.count(&key, movement.line).number, key));
        let digest = Sha256::digest(format!("{}\0{}", alike.1, alike.0));
        for reference in [&mut movement.reference, &mut movement.payer_reference].into_iter().flatten() {
            *reference = short(reference, LONGEST_REFERENCE);
        }
        movement.texts.iter_mut().for_each(|text| *text = short(text, usize::MAX));
        let reference = match (&movement.reference, named.0) {
            (Some(reference), 1) => reference.clone(),
            (Some(reference), number) => format!("{reference} ({number})"),
            (None, _) => {
                let number = u32::from_le_bytes(std::array::from_fn(|place| digest[place]));
                ImportedPayment::made_up_reference(paid_on, movement.amount, number)
            }
        };
        let receipt = Receipt {
            fingerprint: digest[..16].iter().map(|byte| format!("{byte:02x}")).collect(),
            format: self.format.into(),
            paid_on,
            amount: if movement.kind == Kind::Return { -amount } else { amount },
            payer_reference: movement.payer_reference.clone(),
            transaction: None,
            suspense: None,
        };
        Some(Line { movement, currency, receipt, reference, loans: Vec::new() })
    }

    /// Returns why its loan has not taken it, if it is left for suspense.
    fn count(&mut self, line: &Line, outcome: Outcome) -> Option<String> {
        let refusal =
            |cause: String| Some(format!("loan {} cannot take it: {cause}", quoted(&line.loans.first()?.external_id)));
        match outcome {
            Outcome::Posted { overpaid, has_equal } => {
                self.counts.add_posted(line.movement.line, (line.currency, line.receipt.amount), overpaid, has_equal)
            }
            Outcome::Known => self.counts.already_posted += 1,
            Outcome::Equal => self.counts.add_equal(line.movement.line),
            Outcome::SummedUp(_) => {
                count_left_out(&mut self.file.left_out, "part of what the loan was imported with".into())
            }
            Outcome::Clashes(..) => return refusal("it has had this reference".into()),
            Outcome::Refused(error) => return refusal(error.to_string()),
            Outcome::NeedsApproval(task) => return refusal(format!("it would also do {task}, which needs approval")),
            Outcome::Unreadable(cause) => return refusal(cause),
        }
        None
    }

    async fn suspend(&mut self, lines: &[(&Line, String)]) -> Result<()> {
        self.counts.suspended += lines.len() as u64;
        lines.iter().for_each(|(line, _)| self.counts.suspended_amount.add(line.currency, line.receipt.amount));
        if lines.is_empty() || self.job.cashier.dry_run {
            return Ok(());
        }
        let store = &self.job.cashier.tenant.store;
        let (catalog, mut writer) = (store.catalog().await?, store.begin().await?);
        let account =
            SUSPENSE.find_or_add(&catalog, self.job.payments.suspense_account.as_deref(), Some(&mut writer)).await?;
        let account = account.context("the suspense account is missing")?;
        let item = |(line, cause): &(&Line, String)| Unmatched {
            received_on: line.receipt.paid_on,
            currency: line.currency,
            amount: line.receipt.amount,
            payer: line.movement.payer.as_deref().map(|payer| short(payer, LONGEST_TEXT)),
            message: short(&line.movement.texts.join(" | "), LONGEST_TEXT),
            reference: line.movement.reference.clone(),
            cause: short(cause, LONGEST_TEXT),
            fund: self.fund,
            account,
        };
        let first = writer.suspend(&Vec::from_iter(lines.iter().map(item))).await?;
        let receipts =
            lines.iter().zip(first..).map(|((line, _), id)| Receipt { suspense: Some(id), ..line.receipt.clone() });
        writer.record_receipts(&Vec::from_iter(receipts)).await?;
        Ok(writer.commit().await?)
    }
}

/// Or else why it goes to suspense.
fn payment(line: &mut Line) -> Result<Payment, String> {
    let loan = match &line.loans[..] {
        _ if line.movement.kind == Kind::ReturnedPayout => return Err("it is a payout that has come back".into()),
        [] => return Err("it names no loan".into()),
        [loan] => loan,
        several => {
            return Err(format!(
                "it names several loans: {}",
                Vec::from_iter(several.iter().map(|loan| quoted(&loan.external_id))).join(", ")
            ));
        }
    };
    if line.movement.currency.as_ref().is_some_and(|sign| !loan.currency.is_written_as(sign)) {
        return Err(format!("loan {} is in {}", quoted(&loan.external_id), loan.currency));
    }
    (line.receipt.amount, line.currency) = (exact(loan.currency, line.movement.amount, false)?, loan.currency);
    let Receipt { paid_on, amount, .. } = line.receipt;
    Ok(Payment {
        loan: loan.id,
        reference: line.reference.clone(),
        paid_on,
        amount,
        occurrence: 1,
        receipt: Some(line.receipt.clone()),
    })
}
