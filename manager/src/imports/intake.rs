//! Taking new loans into the book, all of them or none.

use std::collections::HashMap;
use std::sync::Arc;

use dayend_fields::{Datatable, FieldValue};
use dayend_loans::steps::{LATE_FEES, Night, RECALCULATION, StepSettings};
use dayend_loans::{
    BusinessDate, DeferralKind, Loan, LoanError, LoanId, Money, Product, ProductId, Terms, annuity_rounded_up,
};
use dayend_store::{Catalog, DataRow, Listing, LoanIdentity, NewLoans, Store, Writer};
use serde::{Deserialize, Serialize};
use tokio::sync::oneshot;
use tokio::task::JoinHandle;
use tokio_util::sync::{CancellationToken, DropGuard};
use utoipa::ToSchema;

use super::full_mix::Fate;
use super::totals::Totals;
use crate::datatables::rows;
use crate::loans::corrections::BORROWER;
use crate::plumbing::{Explain as _, Result, Tenant};
use crate::products::form::LoanProduct;
use crate::products::limits::Limits;

pub const BATCH_SIZE: usize = 2_000;

pub struct Application {
    pub external_id: String,
    pub borrower: Option<String>,
    pub product: Arc<Product>,
    pub terms: Terms,
    pub buy_down_fee: Option<Money>,
    pub past: Past,
    /// For the intake's [`OwnFields`].
    pub own_values: Vec<FieldValue>,
}

/// The datatable that gets a row for each loan, whether it is new or known.
pub struct OwnFields {
    pub table: Datatable,
    /// The indexes of the columns that are written.
    pub given: Vec<usize>,
}

/// What has happened to a loan before it came here.
#[derive(Clone, Copy)]
pub enum Past {
    Paid(Money),
    /// It paid every installment due before this date, and has had late fees for the others.
    PaidUntil(BusinessDate, Option<Fate>),
}

pub enum Verdict {
    New,
    Known(Vec<Difference>),
    Refused(LoanError),
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Difference {
    pub field: String,
    pub stored: String,
    pub in_file: String,
}

/// Figures to reconcile the new loans with the system that they came from.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ControlTotals {
    pub principal: Totals,
    pub first_installment_interest: Totals,
    pub installments_given: u64,
    /// How many of those are the annuity payment, rounded up to the minor unit.
    pub installments_annuity_rounded_up: u64,
}

pub struct Intake {
    store: Store,
    pub catalog: Arc<Catalog>,
    pub today: BusinessDate,
    pub totals: ControlTotals,
    pub own_fields: Option<Arc<OwnFields>>,
    /// A product whose limits cannot be read refuses its own loans, and no others.
    limits: HashMap<ProductId, Result<Limits>>,
    next_id: LoanId,
    /// Writes one batch while the next is being calculated, and hands the transaction on.
    writing: Option<Writing>,
}

/// A task that does some work in the transaction, and then keeps it open until it is asked for it. Dropped, it rolls back.
struct Writing {
    task: JoinHandle<Result<Writer>>,
    wanted: DropGuard,
}

impl Writing {
    fn start(store: &Store, work: impl Future<Output = Result<Writer>> + Send + 'static) -> Self {
        let (store, wanted) = (store.clone(), CancellationToken::new());
        let guard = wanted.clone().drop_guard();
        let task = tokio::spawn(async move {
            let mut writer = work.await?;
            store.keep_open(&mut writer, &wanted).await?;
            Ok(writer)
        });
        Self { task, wanted: guard }
    }

    async fn take_over(self) -> Result<Writer> {
        drop(self.wanted);
        self.task.await?
    }
}

impl Intake {
    pub async fn begin(tenant: &Tenant, dry_run: bool) -> Result<Self> {
        let store = tenant.store.clone();
        let (mut next_id, mut writing) = (LoanId(1), None);
        if !dry_run {
            let mut writer = store.begin().await?;
            next_id = writer.next_loan_id().await?;
            writing = Some(Writing::start(&store, async { Ok(writer) }));
        }
        let (catalog, today) = (store.catalog().await?, store.business_date().await?);
        let limits_of = |listing: &Listing| Ok(LoanProduct::of(listing)?.limits(&catalog)?);
        let limits = catalog.current_products().map(|listing| (listing.product.id, limits_of(listing))).collect();
        Ok(Self { store, catalog, today, limits, totals: ControlTotals::default(), own_fields: None, next_id, writing })
    }

    /// Rolls back. Further applications are only judged.
    pub fn stop_writing(&mut self) {
        self.writing = None;
    }

    /// The external ids must differ from each other, and from those of earlier calls.
    pub async fn take(&mut self, applications: Vec<Application>) -> Result<Vec<Verdict>> {
        let known = self.known_among(&applications).await?;
        let (mut batch, mut rows) = (Vec::with_capacity(applications.len()), Vec::new());
        let judge = |mut application: Application| {
            let (values, next_id) = (std::mem::take(&mut application.own_values), self.next_id);
            let (verdict, id) = match known.get(&application.external_id) {
                Some((identity, loan)) => (Verdict::Known(differences(&application, identity, loan)), loan.id()),
                None => match self.open(application).map(|new| batch.push(new)) {
                    Ok(()) => (Verdict::New, next_id),
                    Err(error) => return Verdict::Refused(error),
                },
            };
            rows.extend((!values.is_empty()).then_some(DataRow { id: None, entity: id.0, values }));
            verdict
        };
        let verdicts = tokio::task::block_in_place(|| applications.into_iter().map(judge).collect());
        if !batch.is_empty() || !rows.is_empty() {
            self.write(batch, rows).await?;
        }
        Ok(verdicts)
    }

    /// Turns the batch into rows while the database takes the one before. Returns when it is this one's turn.
    async fn write(&mut self, batch: Vec<(LoanIdentity, Loan)>, rows: Vec<DataRow>) -> Result<()> {
        let Some(previous) = self.writing.take() else { return Ok(()) };
        let ((turn, has_turn), own_fields) = (oneshot::channel(), self.own_fields.clone());
        self.writing = Some(Writing::start(&self.store, async move {
            let (new, mut writer) = (NewLoans::of(&batch)?, previous.take_over().await?);
            let _ = turn.send(());
            writer.insert_loans(new).await?;
            let deals = batch.iter().flat_map(|(_, loan)| loan.transfers().iter().map(|one| (loan.id(), &one.deal)));
            let deals = Vec::from_iter(deals);
            writer.add_deals(&deals).await?;
            dayend_batch::moment("importing");
            if let Some(own) = own_fields {
                writer.put_data_rows(&own.table, &rows, &own.given).await.map_err(rows::refused)?;
            }
            Ok(writer)
        }));
        if has_turn.await.is_err() {
            // The task ends early only with an error.
            self.finish_writing().await?;
        }
        Ok(())
    }

    pub async fn commit(mut self) -> Result<ControlTotals> {
        if let Some(writer) = self.finish_writing().await? {
            writer.commit().await?;
            self.store.update_statistics().await?;
        }
        Ok(self.totals)
    }

    async fn finish_writing(&mut self) -> Result<Option<Writer>> {
        let Some(writing) = self.writing.take() else { return Ok(None) };
        Ok(Some(writing.take_over().await.context("no loan was stored")?))
    }

    async fn known_among(&self, applications: &[Application]) -> Result<HashMap<String, (LoanIdentity, Loan)>> {
        let external_ids: Vec<_> = applications.iter().map(|application| application.external_id.as_str()).collect();
        let mut identities: HashMap<_, _> = self.store.find_external(&external_ids).await?.into_values().collect();
        // A file is compared with what the one before it said.
        for correction in self.store.corrections(&Vec::from_iter(identities.keys().copied())).await? {
            if let Some(identity) = identities.get_mut(&correction.loan_id).filter(|_| correction.field == BORROWER) {
                identity.borrower = correction.source.text().map(str::to_owned);
            }
        }
        let mut known = HashMap::new();
        for read in self.store.loans(&self.catalog, &identities.keys().copied().collect::<Vec<_>>()).await? {
            let identity = identities.remove(&read.id).unwrap_or_default();
            let loan = read.loan.with_context(|| format!("loan {}", read.id))?;
            known.insert(identity.external_id.clone().unwrap_or_default(), (identity, loan));
        }
        Ok(known)
    }

    fn open(&mut self, application: Application) -> Result<(LoanIdentity, Loan), LoanError> {
        let Application { external_id, borrower, product, terms, buy_down_fee, past, .. } = application;
        match self.limits.get(&product.id) {
            Some(Ok(limits)) => limits.check(&terms)?,
            Some(Err(error)) => {
                return Err(LoanError::Invalid { field: "product", rule: format!("is unreadable: {error}") });
            }
            None => {}
        }
        let mut loan = Loan::disbursed(self.next_id, product, terms, self.today)?;
        let fate = if let Past::PaidUntil(_, fate) = past { fate } else { None };
        fate.map_or(Ok(()), |fate| fate.begin(&mut loan))?;
        let paid = match past {
            Past::Paid(amount) => amount,
            Past::PaidUntil(date, _) => {
                loan.overdue_installments(date).map(|installment| installment.due.total()).sum()
            }
        };
        if let Some(fee) = buy_down_fee {
            loan.defer(DeferralKind::BuyDownFee, loan.terms().disbursed_on, fee).map_err(|error| match error {
                LoanError::Invalid { rule, .. } => LoanError::Invalid { field: "buy_down_fee", rule },
                other => other,
            })?;
        }
        loan.bring_forward(paid)?;
        if let Past::PaidUntil(..) = past {
            let night = Night { day: self.today - 2, settings: StepSettings::default() };
            [RECALCULATION, LATE_FEES].iter().try_for_each(|step| (step.run)(&mut loan, &night))?;
        }
        if let Some(fate) = fate {
            fate.end(&mut loan, &external_id, self.today);
        }
        self.totals.add(&loan)?;
        self.next_id.0 += 1;
        Ok((LoanIdentity { external_id: Some(external_id), client: None, borrower, paid_before_import: paid }, loan))
    }
}

impl ControlTotals {
    fn add(&mut self, loan: &Loan) -> Result<(), LoanError> {
        let terms = loan.terms();
        if let Some(given) = terms.installment {
            self.installments_annuity_rounded_up += u64::from(given == annuity_rounded_up(terms)?);
            self.installments_given += 1;
        }
        self.principal.add(terms.currency, terms.principal);
        let first_interest = loan.installments().first().map_or(Money::ZERO, |first| first.due.interest);
        self.first_installment_interest.add(terms.currency, first_interest);
        Ok(())
    }
}

fn differences(application: &Application, identity: &LoanIdentity, loan: &Loan) -> Vec<Difference> {
    let describe = |terms: &Terms, product: &Product, borrower: &Option<String>, paid: Money, fee: Option<Money>| {
        let amount = |money| terms.currency.major(money).to_string();
        [
            ("principal", amount(terms.principal)),
            ("annual_rate", terms.annual_rate_percent.normalize().to_string()),
            ("repayments", terms.repayments.to_string()),
            ("disbursed_on", terms.disbursed_on.to_string()),
            ("currency", terms.currency.to_string()),
            ("product", product.name.clone()),
            ("borrower", borrower.clone().unwrap_or_default()),
            ("frequency", terms.frequency.to_string()),
            ("first_due_on", terms.first_due_on.map(|date| date.to_string()).unwrap_or_default()),
            ("installment", terms.installment.map(amount).unwrap_or_default()),
            ("paid", amount(paid)),
            ("buy_down_fee", amount(fee.unwrap_or_default())),
        ]
    };
    let Past::Paid(paid) = application.past else { return Vec::new() };
    let stored = describe(
        loan.terms(),
        loan.product(),
        &identity.borrower,
        identity.paid_before_import,
        loan.deferrals_of(DeferralKind::BuyDownFee).next().map(|fee| fee.amount),
    );
    let in_file =
        describe(&application.terms, &application.product, &application.borrower, paid, application.buy_down_fee);
    let pairs = stored.into_iter().zip(in_file).filter(|(stored, in_file)| stored != in_file);
    pairs.map(|((field, stored), (_, in_file))| Difference { field: field.to_owned(), stored, in_file }).collect()
}
