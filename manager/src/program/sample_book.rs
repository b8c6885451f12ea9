//! A few nights in the life of a sample book.

use chrono::Utc;
use dayend_batch::IdRange;
use dayend_loans::Loan;
use dayend_store::Depth;
use dayend_store::{ScheduledJob, Scope, Selection};
use serde::Serialize;

use crate::closing::summary::CloseSummary;
use crate::closing::{self};
use crate::configuration::{dates, schedules};
use crate::imports::generate::{Generated, Mix, generate};
use crate::imports::payments::cashier::{Cashier, Payment};
use crate::imports::source::BATCH_SIZE;
use crate::plumbing::{Crew, Key, Progress, Result, Tenant};
use crate::policies::guards::Guards;
use crate::reports::aging::{self, AgingLine};
use crate::reports::trial_balance::{self, TrialBalanceLine};
use crate::reports::verification::{Verification, verify};
use crate::{access, jobs};

/// One borrower in this many misses the installment.
const MISSING_EVERY: i64 = 25;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Demo {
    pub generated: Generated,
    pub nights: Vec<DemoNight>,
    pub aging: Vec<AgingLine>,
    pub trial_balance: Vec<TrialBalanceLine>,
    pub verification: Verification,
}

#[derive(Debug, Serialize)]
pub struct DemoNight {
    pub payments: usize,
    pub close: CloseSummary,
}

pub async fn demo(tenant: &Tenant, loans: u64, nights: u32, crew: &Crew, progress: &dyn Progress) -> Result<Demo> {
    // So that the last night leads to today.
    let first_day = tenant.store.business_date().await? - (nights.cast_signed() - 1);
    dates::set(tenant, first_day).await?.0.commit().await?;
    let generated = generate(tenant, "demo", loans, (1, Mix::Usual), progress).await?;
    let mut days =
        vec![DemoNight { payments: 0, close: closing::close(tenant, Scope::All, None, crew, progress).await? }];
    for _ in 1..nights {
        let payments = pay_what_is_due_today(tenant).await?;
        days.push(DemoNight {
            payments,
            close: closing::close(tenant, Scope::All, Some(1.into()), crew, progress).await?,
        });
    }
    let (aging, trial_balance) = (
        aging::aging(tenant, Default::default()).await?,
        trial_balance::trial_balance(tenant, &Default::default()).await?,
    );
    Ok(Demo {
        generated,
        nights: days,
        aging,
        trial_balance,
        verification: verify(tenant, Depth::All, progress).await?,
    })
}

/// Schedules the nights to come, and returns the password of the first user.
pub async fn open_to_visitors(tenant: &Tenant) -> Result<String> {
    let idle = schedules::find(tenant, &Key::Id(ScheduledJob::Night.id())).await?;
    let mut active = idle.clone();
    active.active = true;
    jobs::change(tenant, &idle, &mut active, Utc::now()).await?.commit().await?;
    let password = access::random_text::<12>()?;
    access::create_admin(&tenant.store, &password).await?;
    Ok(password)
}

async fn pay_what_is_due_today(tenant: &Tenant) -> Result<usize> {
    let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
    let guards = &Guards::read(tenant).await?;
    let cashier = Cashier {
        tenant,
        catalog: &catalog,
        today,
        dry_run: false,
        closer: None,
        guards,
        posts_equals: false,
        references_repeat: false,
    };
    let payment = |loan: Loan| {
        let is_payer = loan.state().arrears.since.is_none() && loan.id().0 % MISSING_EVERY != 0;
        let due = loan.installments().iter().find(|installment| is_payer && installment.due_on == today)?;
        Some(Payment {
            loan: loan.id(),
            reference: format!("demo {today}"),
            paid_on: today,
            amount: due.outstanding().total(),
            occurrence: 1,
            receipt: None,
        })
    };
    let (open, mut ids, mut paid) =
        (Selection { through: today, scope: Scope::All }, IdRange { first: 1, last: i64::MAX }, 0);
    loop {
        let chunk = tenant.store.read_chunk(&open, ids, BATCH_SIZE as u32).await?;
        let Some(last) = chunk.last() else { return Ok(paid) };
        ids.first = last.id.0 + 1;
        let payments: Vec<_> =
            chunk.into_iter().filter_map(|packed| payment(packed.unpack(&catalog).loan.ok()?)).collect();
        paid += cashier.post(&payments).await?.len();
    }
}
