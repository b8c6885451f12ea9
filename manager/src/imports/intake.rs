//! Taking new loans into the book, all of them or none.

use std::collections::HashMap;
use std::sync::Arc;

use dayend_fields::{Datatable, FieldValue};
use dayend_loans::{
    BusinessDate, DeferralKind, Loan, LoanError, LoanId, Money, Product, ProductId, Purpose, Terms, Ties,
};
use dayend_store::{
    Catalog, DataRow, HEAD_OFFICE, ImportedPayment, Listing, LoanIdentity, NewLoans, PackedLoan, Reach, Store, Writer,
};
use serde::{Deserialize, Serialize};
use tokio::sync::oneshot;
use tokio::task::JoinHandle;
use tokio_util::sync::{CancellationToken, DropGuard};
use utoipa::ToSchema;

use super::past::{CutOver, Past, Teller};
use super::totals::ControlTotals;
use crate::accounting::{self, OPENING_BALANCES};
use crate::datatables::rows;
use crate::loans::corrections::BORROWER;
use crate::plumbing::{Explain as _, Result, Tenant};
use crate::products::form::LoanProduct;
use crate::products::limits::Limits;

/// A batch is written once its loans have so many installments. A transaction counts as several.
const BATCH_WEIGHT: usize = 150_000;
const TRANSACTION_WEIGHT: usize = 8;

pub struct Application {
    pub external_id: String,
    pub borrower: Option<String>,
    /// The intake's own, unless given.
    pub office: Option<i64>,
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

#[derive(Default)]
struct Batch {
    loans: Vec<(LoanIdentity, Loan)>,
    rows: Vec<DataRow>,
    references: Vec<ImportedPayment>,
    weight: usize,
}

pub struct Intake {
    store: Store,
    pub catalog: Arc<Catalog>,
    pub today: BusinessDate,
    pub totals: ControlTotals,
    pub own_fields: Option<Arc<OwnFields>>,
    /// A product whose limits cannot be read refuses its own loans, and no others.
    limits: HashMap<ProductId, Result<Limits>>,
    pub cut_over: CutOver,
    /// For a loan that names none.
    pub office: i64,
    pub ties: Ties,
    first_id: LoanId,
    next_id: LoanId,
    transactions: i64,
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
    /// `opening_account` is for an import that may open balances. It is a code, or nothing for the usual one.
    pub async fn begin(tenant: &Tenant, dry_run: bool, opening_account: Option<Option<&str>>) -> Result<Self> {
        let store = tenant.store.clone();
        let mut writer = if dry_run { None } else { Some(store.begin().await?) };
        let next_id = match &mut writer {
            Some(writer) => writer.next_loan_id().await?,
            None => LoanId(1),
        };
        let (catalog, today) = (store.catalog().await?, store.business_date().await?);
        let mut account = accounting::standard(&catalog, Purpose::FundSource)?;
        if let Some(code) = opening_account {
            account = OPENING_BALANCES.find_or_add(&catalog, code, writer.as_mut()).await?.unwrap_or(account);
        }
        let (settings, basis) = (store.step_settings().await?, Default::default());
        let cut_over = CutOver { on: today - 1, is_for_all: false, account, settings, basis, rounds: false };
        let writing = writer.map(|writer| Writing::start(&store, async { Ok(writer) }));
        let limits_of = |listing: &Listing| Ok(LoanProduct::of(listing)?.limits(&catalog)?);
        let limits = catalog.current_products().map(|listing| (listing.product.id, limits_of(listing))).collect();
        Ok(Self {
            store,
            catalog,
            today,
            limits,
            totals: ControlTotals::default(),
            own_fields: None,
            cut_over,
            office: HEAD_OFFICE,
            ties: Ties::default(),
            first_id: next_id,
            next_id,
            transactions: 0,
            writing,
        })
    }

    /// Rolls back. Further applications are only judged.
    pub fn stop_writing(&mut self) {
        self.writing = None;
    }

    /// The external ids must differ from each other, and from those of earlier calls.
    pub async fn take(&mut self, applications: Vec<Application>) -> Result<Vec<Verdict>> {
        let mut known = self.known_among(&applications).await?;
        let (mut verdicts, mut rest) = (Vec::with_capacity(applications.len()), applications.into_iter());
        while rest.len() > 0 {
            let mut batch = Batch::default();
            tokio::task::block_in_place(|| -> Result<()> {
                while batch.weight < BATCH_WEIGHT
                    && let Some(application) = rest.next()
                {
                    let stored = known.remove(&application.external_id);
                    verdicts.push(self.judge(application, stored, &mut batch)?);
                }
                Ok(())
            })?;
            if !batch.loans.is_empty() || !batch.rows.is_empty() {
                self.write(batch).await?;
            }
        }
        Ok(verdicts)
    }

    fn judge(
        &mut self,
        mut application: Application,
        stored: Option<(LoanIdentity, PackedLoan)>,
        batch: &mut Batch,
    ) -> Result<Verdict> {
        let (values, next_id) = (std::mem::take(&mut application.own_values), self.next_id);
        let (reach, foreign) =
            (self.store.reach(), |field, rule: &str| LoanError::Invalid { field, rule: rule.into() });
        let (verdict, id) = match stored {
            _ if application.office.is_some_and(|office| !reach.has(office)) => {
                return Ok(Verdict::Refused(foreign("office", "is neither your office nor one below it")));
            }
            Some((identity, _)) if !reach.has(identity.office) => {
                return Ok(Verdict::Refused(foreign("external_id", "is taken by a loan of another office")));
            }
            Some((identity, packed)) => {
                let (id, read) = (packed.id, packed.unpack(&self.catalog));
                let loan = read.loan.with_context(|| format!("loan {id}"))?;
                let mut differences = differences(&application, &identity, &loan);
                if let Some(office) = application.office.filter(|&office| office != identity.office) {
                    let [stored, in_file] =
                        [identity.office, office].map(|id| self.catalog.offices.name(id).to_owned());
                    differences.push(Difference { field: "office".into(), stored, in_file });
                }
                (Verdict::Known(differences), id)
            }
            None => match self.open(application, batch) {
                Ok(()) => (Verdict::New, next_id),
                Err(error) => return Ok(Verdict::Refused(error)),
            },
        };
        batch.rows.extend((!values.is_empty()).then_some(DataRow { id: None, entity: id.0, values }));
        Ok(verdict)
    }

    /// Turns the batch into rows while the database takes the one before. Returns when it is this one's turn.
    async fn write(&mut self, Batch { loans: batch, rows, references, .. }: Batch) -> Result<()> {
        let Some(previous) = self.writing.take() else { return Ok(()) };
        let ((turn, has_turn), own_fields) = (oneshot::channel(), self.own_fields.clone());
        self.writing = Some(Writing::start(&self.store, async move {
            let (new, mut writer) = (NewLoans::of(&batch)?, previous.take_over().await?);
            let _ = turn.send(());
            writer.insert_loans(new).await?;
            let deals = batch.iter().flat_map(|(_, loan)| loan.transfers().iter().map(|one| (loan.id(), &one.deal)));
            let deals = Vec::from_iter(deals);
            writer.add_deals(&deals).await?;
            writer.record_imported_payments(&references).await?;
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

    pub async fn commit(mut self, by: &str) -> Result<ControlTotals> {
        if let Some(mut writer) =
            self.finish_writing().await?.filter(|_| self.next_id > self.first_id || self.own_fields.is_some())
        {
            if self.next_id > self.first_id {
                let loans = self.first_id.0..=self.next_id.0 - 1;
                self.totals.import_id = Some(writer.log_import(loans, self.transactions, by).await?);
            }
            writer.commit().await?;
            self.store.update_statistics().await?;
        }
        Ok(self.totals)
    }

    async fn finish_writing(&mut self) -> Result<Option<Writer>> {
        let Some(writing) = self.writing.take() else { return Ok(None) };
        Ok(Some(writing.take_over().await.context("no loan was stored")?))
    }

    async fn known_among(&self, applications: &[Application]) -> Result<HashMap<String, (LoanIdentity, PackedLoan)>> {
        let external_ids: Vec<_> = applications.iter().map(|application| application.external_id.as_str()).collect();
        // An external id is taken in all offices.
        let store = self.store.within(Reach::ALL);
        let mut identities: HashMap<_, _> = store.find_external(&external_ids).await?.into_values().collect();
        // A file is compared with what the one before it said.
        for correction in store.corrections(&Vec::from_iter(identities.keys().copied())).await? {
            if let Some(identity) = identities.get_mut(&correction.loan_id).filter(|_| correction.field == BORROWER) {
                identity.borrower = correction.source.text().map(str::to_owned);
            }
        }
        let mut known = HashMap::new();
        for loan in store.packed_loans(&Vec::from_iter(identities.keys().copied())).await? {
            let identity = identities.remove(&loan.id).unwrap_or_default();
            known.insert(identity.external_id.clone().unwrap_or_default(), (identity, loan));
        }
        Ok(known)
    }

    fn open(&mut self, application: Application, batch: &mut Batch) -> Result<(), LoanError> {
        let Application { external_id, borrower, office, product, mut terms, buy_down_fee, past, .. } = application;
        let office = office.unwrap_or(self.office);
        terms.clauses.ties = self.ties;
        match self.limits.get(&product.id) {
            Some(Ok(limits)) => limits.check(&terms)?,
            Some(Err(error)) => {
                return Err(LoanError::Invalid { field: "product", rule: format!("is unreadable: {error}") });
            }
            None => {}
        }
        let mut loan = Loan::disbursed(self.next_id, product, terms, self.today)?;
        let mut teller = Teller { loan: &mut loan, today: self.today, references: Vec::new() };
        let paid = match &past {
            Past::Told(standing) => {
                teller.buy_down(buy_down_fee)?;
                teller.tell(standing, &self.cut_over)?;
                standing.paid.unwrap_or_default()
            }
            &Past::PaidUntil(date, fate) => {
                fate.map_or(Ok(()), |fate| fate.begin(teller.loan))?;
                let paid = teller.make_up(date, buy_down_fee)?;
                fate.inspect(|fate| fate.end(teller.loan, &external_id, self.today));
                paid
            }
        };
        let references = teller.references;
        self.totals.add(&loan, &past, &self.cut_over, self.today)?;
        (self.next_id.0, self.transactions) =
            (self.next_id.0 + 1, self.transactions + i64::from(loan.state().transactions));
        batch.weight += loan.installments().len() + TRANSACTION_WEIGHT * loan.changes().transactions.len();
        batch.references.extend(references);
        batch.loans.push((
            LoanIdentity { external_id: Some(external_id), client: None, borrower, paid_before_import: paid, office },
            loan,
        ));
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
    let Past::Told(standing) = &application.past else { return Vec::new() };
    let paid = standing.paid.unwrap_or_default();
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
