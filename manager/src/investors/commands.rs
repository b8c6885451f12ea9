use clap::ValueEnum;
use dayend_loans::BusinessDate;
use serde::Serialize;

use super::routes::journal::{OwnerJournal, ReadOwnerJournal};
use super::routes::setup::{
    ASSET_TRANSFER, ActivityAccount, Attribute, ListActivityAccounts, ListAttributes, ListOwners, MODELS,
    SETTLEMENT_MODEL, SetActivityAccount, SetAttribute, UpdateActivityAccount, UpdateAttribute,
};
use super::routes::transfers::{BuyBack, CancelTransfer, Sell, TO_INTERMEDIARY};
use super::service::Owner;
use super::views::Leaf;
use crate::accounting::Account;
use crate::loans::commands::Which;
use crate::plumbing::cli::{Exit, Page, Present, Session, number, row};
use crate::plumbing::register::{Create, List, Numbered};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Explain as _, Key, Result};
use crate::products;

/// Sell loans to investors, buy them back, and read their journals
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend investors account 1300 --add 'Transfers to investors'\n  \
    dayend investors sell 17 fund-a --settles 2026-03-21 --price 1.02\n  \
    dayend investors buy-back 17 --settles 2026-06-30\n  \
    dayend investors journal fund-a --from 2026-03-01")]
pub struct Investors {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// The investors, and the account for transfers (the default)
    List,
    /// Name the asset account that transfers pass through
    Account {
        /// Its code in the chart
        code: String,
        /// First add it to the chart, under this name
        #[arg(long, value_name = "NAME")]
        add: Option<String>,
    },
    /// Say whether a product's loans are sold at once, or through an intermediary
    Settlement { product: String, model: Model },
    /// Sell a loan in the night of a day
    Sell {
        #[command(flatten)]
        loan: Which,
        /// The investor's external id. A new one is added
        investor: String,
        #[command(flatten)]
        deal: DealFlags,
        /// The price as a ratio, which is only kept
        #[arg(long, value_name = "RATIO", default_value = "1")]
        price: String,
        /// It is the first of the two sales of a delayed settlement
        #[arg(long)]
        intermediary: bool,
    },
    /// Buy a loan back in the night of a day
    BuyBack {
        #[command(flatten)]
        loan: Which,
        #[command(flatten)]
        deal: DealFlags,
    },
    /// Cancel a request that is not settled, named by its id or reference
    Cancel { transfer: String },
    /// An investor's journal lines, loan by loan
    Journal {
        investor: String,
        #[arg(long, value_name = "YYYY-MM-DD")]
        from: Option<BusinessDate>,
        #[arg(long, value_name = "YYYY-MM-DD")]
        to: Option<BusinessDate>,
        /// Of 10,000 lines, from 0
        #[arg(long, value_name = "N")]
        page: Option<u32>,
    },
}

#[derive(clap::Args)]
struct DealFlags {
    #[arg(long, value_name = "YYYY-MM-DD")]
    settles: BusinessDate,
    /// An external id for the transfer. No other may have it
    #[arg(long, value_name = "TEXT")]
    reference: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Model {
    Default,
    Delayed,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Overview {
    transfer_account: Option<ActivityAccount>,
    investors: Vec<Numbered<Owner>>,
}

impl Investors {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let done = match self.action.unwrap_or(Action::List) {
            Action::List => {
                let transfer_account = session.call(ListActivityAccounts {}).await?.pop();
                return session
                    .output
                    .show(&Overview { transfer_account, investors: session.call(ListOwners::default()).await? });
            }
            Action::Journal { investor: owner, from: from_date, to: to_date, page } => {
                let leaf = Leaf { offset: page, limit: Some(10_000) };
                return session.show(ReadOwnerJournal { owner, from_date, to_date, leaf }).await;
            }
            Action::Account { code, add } => set_account(session, code, add).await,
            Action::Settlement { product, model } => set_settlement(session, &product, model).await,
            Action::Sell { loan, investor, deal, price, intermediary } => {
                let sale = Sell {
                    loan: loan.key()?,
                    settlement_date: deal.settles,
                    owner_external_id: investor,
                    purchase_price_ratio: price,
                    transfer_external_id: deal.reference,
                    transfer_external_group_id: None,
                };
                session.call_as(if intermediary { TO_INTERMEDIARY } else { "sale" }, sale).await
            }
            Action::BuyBack { loan, deal } => {
                session
                    .call(BuyBack {
                        loan: loan.key()?,
                        settlement_date: deal.settles,
                        transfer_external_id: deal.reference,
                    })
                    .await
            }
            Action::Cancel { transfer } => session.call(CancelTransfer { transfer: Key::guess(&transfer) }).await,
        };
        session.output.show(&done?)
    }
}

async fn set_account(session: &Session, gl_code: String, new_name: Option<String>) -> Result<Done> {
    let id = if let Some(name) = new_name {
        let fields = Account {
            name,
            gl_code,
            kind: 1,
            usage: None,
            manual_entries_allowed: None,
            parent_id: None,
            description: None,
        };
        session.call(Create { fields }).await?.resource_id
    } else {
        let found =
            session.call(List::<Account>::default()).await?.into_iter().find(|one| one.fields.gl_code == gl_code);
        found.with_context(|| format!("no account has the code {gl_code}; --add NAME adds it"))?.id
    };
    let mapping = SetActivityAccount { financial_activity_id: ASSET_TRANSFER, gl_account_id: id as i32 };
    match session.call(ListActivityAccounts {}).await?.pop() {
        Some(known) => session.call(UpdateActivityAccount { id: known.id, mapping }).await,
        None => session.call(mapping).await,
    }
}

async fn set_settlement(session: &Session, product: &str, model: Model) -> Result<Done> {
    let product = Key::Id(products::commands::number_of(session, product).await?);
    let attribute =
        Attribute { attribute_key: SETTLEMENT_MODEL.into(), attribute_value: MODELS[model as usize].into() };
    match session.call(ListAttributes { product: product.clone() }).await?.page_items.pop() {
        Some(known) => session.call(UpdateAttribute { product, id: known.attribute_id, attribute }).await,
        None => session.call(SetAttribute { product, attribute }).await,
    }
}

impl Present for Overview {
    fn present(&self, page: &mut Page) {
        page.line(match self.transfer_account.as_ref().map(|mapped| &mapped.gl_account_data) {
            Some(account) => format!("Transfers pass through {} {}.", account.gl_code, account.name),
            None => "No loan can be sold until `dayend investors account` names an account.".into(),
        });
        page.gap();
        page.table([">Id", "Investor"], self.investors.iter().map(|one| row![one.id, one.fields.external_id]));
    }
}

impl Present for OwnerJournal {
    fn present(&self, page: &mut Page) {
        let rows = self.journal_entry_data.content.iter().map(|line| {
            let side = |id| if line.entry_type.id == id { number(line.amount) } else { String::new() };
            row![
                line.entity_id,
                line.transaction_date,
                line.transaction_id,
                line.gl_account_code,
                line.gl_account_name,
                side(2),
                side(1)
            ]
        });
        page.table([">Loan", "Date", "Transaction", "Code", "Account", ">Debit", ">Credit"], rows);
        match &self.journal_entry_data {
            sheet if !sheet.last => page.line("There are more; --page gives them."),
            sheet if sheet.content.is_empty() => page.line("There is no such line."),
            _ => {}
        }
    }
}
