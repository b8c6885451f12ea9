use dayend_loans::{
    Accounting, Amortization, BusinessDate, BuyDownRules, ChargeAmount, Clauses, DaysInMonth, DaysInYear, Frequency,
    Grace, InstallmentRounding, InterestPeriod, InterestType, Method, OverdueCharge, Part, PaymentStrategy,
    ProductRules, ScheduleType, TrancheRules,
};
use rust_decimal::Decimal;
use serde::Serialize;
use serde::de::{DeserializeOwned, IntoDeserializer, value};

use super::charges::{ChargeDefinition, ChargeDue, OF_THE_TRANCHE};
use super::rescheduling::RescheduleProduct;
use super::routes::{AddProduct, ListProducts, ListRules};
use super::service::ProductView;
use crate::plumbing::cli::{Exit, Page, Present, Session, optional, row};
use crate::plumbing::register::{Create, List, Numbered};
use crate::plumbing::{Explain as _, Key, Result};

/// List the loan products, add one, or reschedule its loans
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend products\n  \
    dayend products add car --days-in-month actual --days-in-year 365 --late-fee 5%\n  \
    dayend products add micro --schedule cumulative --interest flat --frequency weekly --late-fee 2")]
pub struct Products {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// All products (the default)
    List,
    /// Add a product, for a loan file's `product` field to name
    Add(NewProduct),
    /// Give every running loan of a product a new rate, or a payment holiday
    Reschedule {
        /// Its name or id
        product: String,
        /// The first day at the new rate, or of the holiday
        #[arg(long, value_name = "YYYY-MM-DD")]
        from: BusinessDate,
        /// In percent a year
        #[arg(long, value_name = "PERCENT", value_parser = Decimal::from_str_exact, required_unless_present = "holiday_until")]
        rate: Option<Decimal>,
        /// Nothing falls due through this day. The later installments move too
        #[arg(long, value_name = "YYYY-MM-DD", conflicts_with = "rate")]
        holiday_until: Option<BusinessDate>,
        /// Only tell what it would do
        #[arg(long)]
        dry_run: bool,
    },
    /// All fees and penalties
    Charges,
    /// Add a fee, for `dayend loan charge` to put on a loan
    AddCharge {
        name: String,
        /// An amount, or a share of the loan: "5% of principal", "5% of interest", or 5% of both
        #[arg(value_parser = late_fee)]
        amount: ChargeAmount,
        /// It is a penalty
        #[arg(long)]
        penalty: bool,
        /// When it is due
        #[arg(long, value_name = "date|disbursement|installment|tranche", default_value = "date", value_parser = named::<ChargeDue>)]
        due: ChargeDue,
        /// The least that a share comes to
        #[arg(long, value_name = "AMOUNT", value_parser = Decimal::from_str_exact)]
        min: Option<Decimal>,
        /// The most that a share comes to
        #[arg(long, value_name = "AMOUNT", value_parser = Decimal::from_str_exact)]
        max: Option<Decimal>,
    },
}

#[derive(clap::Args)]
struct NewProduct {
    name: String,
    /// For loans that name none: monthly, weekly, or a length such as "15 days"
    #[arg(long, default_value = "monthly")]
    frequency: Frequency,
    #[arg(long, value_name = "progressive|cumulative", default_value = "progressive", value_parser = named::<ScheduleType>)]
    schedule: ScheduleType,
    #[arg(long, value_name = "declining|flat", default_value = "declining", value_parser = named::<InterestType>)]
    interest: InterestType,
    #[arg(long, value_name = "equal-installments|equal-principal", default_value = "equal-installments", value_parser = named::<Amortization>)]
    amortization: Amortization,
    /// Per repayment, every month earns a twelfth of the annual rate
    #[arg(long, value_name = "daily|per-repayment", default_value = "daily", value_parser = named::<InterestPeriod>)]
    interest_period: InterestPeriod,
    #[arg(long, value_name = "30|actual", default_value = "30", value_parser = named::<DaysInMonth>)]
    days_in_month: DaysInMonth,
    #[arg(long, value_name = "360|364|365|actual", default_value = "360", value_parser = named::<DaysInYear>)]
    days_in_year: DaysInYear,
    /// How the installment is rounded
    #[arg(long, value_name = "half-even|up", default_value = "half-even", value_parser = named::<InstallmentRounding>)]
    rounding: InstallmentRounding,
    /// Round installments to multiples of this many major units
    #[arg(long, value_name = "N")]
    installment_multiple: Option<u32>,
    /// Days past due that do not count as delinquent
    #[arg(long, value_name = "DAYS", default_value_t = 0)]
    grace_days: u16,
    /// An amount, or a share of what is unpaid: 5%, "5% of principal", "5% of interest"
    #[arg(long, value_name = "FEE", value_parser = late_fee)]
    late_fee: Option<ChargeAmount>,
    /// Charge the late fee again this often
    #[arg(long, value_name = "FREQUENCY", requires = "late_fee")]
    late_fee_repeats: Option<Frequency>,
    /// Let a late fee stand although a payment that is entered later shows that it was not owed
    #[arg(long, requires = "late_fee")]
    keep_late_fees: bool,
    /// Let interest follow the principal that is really outstanding each day
    #[arg(long)]
    recalculate: bool,
    /// Take a merchant's buy down fees, which become this kind of income
    #[arg(long, value_name = "interest|fees", value_parser = named::<Part>)]
    buy_down: Option<Part>,
    /// So many first installments have no principal
    #[arg(long, value_name = "N", default_value_t = 0)]
    principal_grace: u16,
    /// The interest of so many first installments is due later
    #[arg(long, value_name = "N", default_value_t = 0)]
    interest_grace: u16,
    /// So many first installments of a cumulative loan earn no interest
    #[arg(long, value_name = "N", default_value_t = 0)]
    interest_free: u16,
    /// The order in which a cumulative loan takes a payment: standard, principal-first, interest-first,
    /// due-then-principal, due-then-penalties, early-repayment, heavens-family or rbi-india
    #[arg(long, value_name = "NAME", default_value = "standard", value_parser = named::<PaymentStrategy>)]
    strategy: PaymentStrategy,
    /// When income is booked
    #[arg(long, value_name = "accrual|cash|none", default_value = "accrual", value_parser = named::<Accounting>)]
    accounting: Accounting,
    /// The most that a loan may still owe for `dayend loan close`
    #[arg(long, value_name = "AMOUNT", default_value = "0", value_parser = Decimal::from_str_exact)]
    tolerance: Decimal,
    /// Let a loan be paid out in up to so many parts
    #[arg(long, value_name = "N")]
    tranches: Option<u16>,
    /// Let fees be added to the principal, which become this kind of income
    #[arg(long, value_name = "interest|fees", value_parser = named::<Part>)]
    capitalize: Option<Part>,
    /// Post a statement line of what each installment has charged
    #[arg(long)]
    accrual_activity: bool,
}

/// Takes a variant by the name that it has in JSON.
fn named<T: DeserializeOwned>(text: &str) -> Result<T, value::Error> {
    T::deserialize(text.into_deserializer())
}

fn name_of(variant: impl Serialize) -> String {
    serde_json::to_value(variant).ok().and_then(|name| name.as_str().map(str::to_owned)).unwrap_or_default()
}

fn late_fee(text: &str) -> Result<ChargeAmount, &'static str> {
    let (number, base) = text.split_once('%').map_or((text, None), |(number, base)| (number, Some(base.trim())));
    let number = Decimal::from_str_exact(number.trim()).map_err(|_| "it must start with a number such as 2.5")?;
    match base {
        None => Ok(ChargeAmount::Flat(number)),
        Some("" | "of installment") => Ok(ChargeAmount::PercentOfInstallment(number)),
        Some("of principal") => Ok(ChargeAmount::PercentOfPrincipal(number)),
        Some("of interest") => Ok(ChargeAmount::PercentOfInterest(number)),
        Some(_) => Err("a percentage is of installment, of principal or of interest"),
    }
}

impl NewProduct {
    fn rules(&self) -> ProductRules {
        let Self { schedule, interest, amortization, interest_period, days_in_month, days_in_year, .. } = *self;
        let Self { rounding, installment_multiple, grace_days, frequency, .. } = *self;
        let method = Method {
            schedule,
            interest,
            amortization,
            interest_period,
            days_in_month,
            days_in_year,
            rounding,
            installment_multiple,
            grace_days,
            down_payment_basis_points: None,
            recalculates: self.recalculate,
        };
        let grace = Grace {
            principal: self.principal_grace,
            interest_payment: self.interest_grace,
            interest_charged: self.interest_free,
        };
        let late_fee = self.late_fee.map(|amount| OverdueCharge { id: 0, amount, repeats: self.late_fee_repeats });
        let buy_down = self.buy_down.map(|income| BuyDownRules { income, paid_by_merchant: true });
        ProductRules {
            frequency,
            method,
            overdue_charges: late_fee.into_iter().collect(),
            keeps_late_fees: self.keep_late_fees,
            buy_down,
            clauses: Clauses {
                grace,
                strategy: self.strategy,
                has_partial_periods: self.tranches.is_some(),
                ..Clauses::default()
            },
            accounting: self.accounting,
            capitalizes: self.capitalize,
            posts_activity: self.accrual_activity,
            tolerance: self.tolerance,
            tranches: self.tranches.map(|most| TrancheRules { most, are_planned: false, most_outstanding: None }),
            ..ProductRules::default()
        }
    }
}

impl Products {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.action.unwrap_or(Action::List) {
            Action::List => session.show(ListRules {}).await,
            Action::Add(new) => {
                session.output.show(&vec![session.call(AddProduct { rules: new.rules(), name: new.name }).await?])
            }
            Action::Reschedule { product, from, rate, holiday_until, dry_run } => {
                let product = Key::Id(number_of(session, &product).await?);
                session.show(RescheduleProduct { product, from, rate, holiday_until, dry_run }).await
            }
            Action::Charges => session.show(List::<ChargeDefinition>::default()).await,
            Action::AddCharge { name, amount, penalty, due, min, max } => {
                let (charge_calculation_type, amount) = match (due, amount) {
                    (
                        ChargeDue::Tranche,
                        ChargeAmount::PercentOfPrincipal(percent) | ChargeAmount::PercentOfInstallment(percent),
                    ) => (OF_THE_TRANCHE, percent),
                    _ => amount.code(),
                };
                let fields = ChargeDefinition {
                    name,
                    currency_code: None,
                    amount,
                    charge_time_type: due as u16,
                    charge_calculation_type,
                    penalty,
                    active: true,
                    fee_frequency: None,
                    fee_interval: None,
                    min_cap: min,
                    max_cap: max,
                };
                session.show(Create { fields }).await
            }
        }
    }
}

impl Present for Vec<ProductView> {
    fn present(&self, page: &mut Page) {
        let rows = self.iter().map(|ProductView { name, rules }| {
            let method = rules.method;
            let days = format!("{}/{}", name_of(method.days_in_month), name_of(method.days_in_year));
            let fees = rules.overdue_charges.iter().map(describe_fee).collect::<Vec<_>>().join("; ");
            row![
                name,
                rules.frequency,
                name_of(method.schedule),
                name_of(method.interest),
                name_of(method.amortization),
                days,
                name_of(method.rounding),
                fees
            ]
        });
        page.table(
            ["Product", "Frequency", "Schedule", "Interest", "Amortization", "Days", "Rounding", "Late fee"],
            rows,
        );
    }
}

impl Present for Vec<Numbered<ChargeDefinition>> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("There are no charges. `dayend products add-charge` adds one.");
        }
        let rows = self.iter().map(|Numbered { id, fields: charge }| {
            let noun = if charge.penalty { "penalty" } else { "fee" };
            let kind = match charge.due() {
                Ok(ChargeDue::Overdue) => "late fee".into(),
                Ok(ChargeDue::Disbursement) => "fee at disbursement".into(),
                Ok(ChargeDue::Tranche) => "fee per tranche".into(),
                Ok(ChargeDue::Installment) => format!("{noun} per installment"),
                _ => noun.into(),
            };
            let caps = [("least", charge.min_cap), ("most", charge.max_cap)]
                .map(|(end, cap)| optional(cap.map(|cap| format!(", at {end} {cap}"))));
            row![
                id,
                charge.name,
                kind,
                charge.as_late_fee(*id).as_ref().map(describe_fee).unwrap_or_default() + &caps.concat()
            ]
        });
        page.table([">Id", "Charge", "Kind", "Amount"], rows);
    }
}

fn describe_fee(charge: &OverdueCharge) -> String {
    let amount = match charge.amount {
        ChargeAmount::Flat(amount) => amount.to_string(),
        ChargeAmount::PercentOfInstallment(percent) => format!("{percent}% of installment"),
        ChargeAmount::PercentOfPrincipal(percent) => format!("{percent}% of principal"),
        ChargeAmount::PercentOfInterest(percent) => format!("{percent}% of interest"),
    };
    charge.repeats.map_or(amount.clone(), |frequency| format!("{amount}, {frequency}"))
}

/// The id of the product that an operator has named.
pub async fn number_of(session: &Session, product: &str) -> Result<i64> {
    let (key, all) = (Key::guess(product), session.call(ListProducts { stretch: Default::default() }).await?);
    let found = all.into_iter().find(|known| key.matches(known.id, &known.fields.name));
    Ok(found.with_context(|| format!("there is no product {key}; `dayend products` lists them"))?.id)
}
