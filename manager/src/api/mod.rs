//! Every operation, with its routes. Each parses, calls the service or the loan rules, and renders.

pub mod approvals;
pub mod audits;
pub mod catalog;
mod clients;
pub mod closing;
pub mod configuration;
pub mod datatables;
mod endpoint;
pub mod events;
pub mod executions;
pub mod http_steps;
pub mod imports;
pub mod jobs;
mod journal;
pub mod left_over;
pub mod loans;
pub mod products;
pub mod register;
pub mod reports;
pub mod roles;
pub mod shapes;
pub mod steps;
pub mod tokens;
pub mod users;
pub mod versions;

use std::sync::LazyLock;

use approvals::{delegations, fineract, policies};
use catalog::{Account, Bucket, ChargeDefinition, Range};
use clients::{Client, Office};
use datatables::{codes, query, rows};
use dayend_store::Code;
pub use endpoint::{Endpoint, read};
use loans::{charges, corrections, delinquency, lifecycle, nights, reading, transactions};
use register::{Create, List, Read, Update};

use crate::service::users::Role;

macro_rules! sections {
    ($($section:literal: $($operation:ty),+;)*) => {
        [$($(Endpoint::all_of::<$operation>($section)),+),*].into_iter().flatten().collect()
    };
}

pub fn endpoints() -> &'static [Endpoint] {
    static ALL: LazyLock<Vec<Endpoint>> = LazyLock::new(|| {
        sections! {
            "Jobs": jobs::ListJobs, jobs::ReadJob, jobs::UpdateJob, jobs::Execute, jobs::History, jobs::Preview,
                jobs::ReadScheduler, jobs::SwitchScheduler;
            "Steps": steps::ListNames, steps::ReadChain, steps::SetChain, steps::ListAvailable, steps::ShowSteps,
                steps::ReadSettings, steps::SaveSettings, http_steps::ListHttpSteps, http_steps::DefineHttpStep,
                http_steps::RemoveHttpStep;
            "Closing": closing::Close, closing::Rehearse, closing::Inline, closing::Retry, left_over::CatchUp,
                left_over::ReadCatchUp, left_over::ReadOldest, left_over::ListLocked, left_over::ListSetAside;
            "Executions": executions::ShowStatus, executions::ListRuns, executions::ShowRun, executions::WatchRun,
                executions::StopRun, executions::RestartRun, executions::AbandonRun, executions::ListWorkers;
            "Configuration": configuration::ListDates, configuration::ReadDate, configuration::SetDate,
                configuration::ShowDates, configuration::ListSettings, configuration::ReadSetting,
                configuration::ChangeSetting;
            "Loans": lifecycle::Submit, lifecycle::Approve, lifecycle::Reject, lifecycle::Disburse, lifecycle::Undo,
                lifecycle::MarkAsFraud, reading::ListLoans, reading::SearchLoans, reading::ReadLoan, reading::ShowLoan,
                reading::ListBuyDownFees, nights::Explain, nights::CountTags, nights::ListTagged,
                corrections::ListCorrections, corrections::Correct, corrections::Uncorrect;
            "Transactions": transactions::Post, transactions::GiveUp, transactions::Reinstate, transactions::Adjust,
                transactions::AdjustBuyDownFee, reading::ReadTransaction, reading::Quote;
            "Charges": Create<ChargeDefinition>, List<ChargeDefinition>, Read<ChargeDefinition>,
                Update<ChargeDefinition>, charges::AddCharge, charges::Waive, charges::ListCharges;
            "Delinquency": Create<Range>, List<Range>, Read<Range>, Update<Range>, Create<Bucket>, List<Bucket>,
                Read<Bucket>, Update<Bucket>, delinquency::ListTags, delinquency::Act, delinquency::ListActions;
            "Products": products::CreateProduct, products::ListProducts, products::ReadProduct,
                Update<products::LoanProduct>, products::ListRules, products::AddProduct;
            "Clients": Create<Client>, clients::ListClients, Read<Client>, Update<Client>, Create<Office>, List<Office>,
                Read<Office>, Update<Office>;
            "Accounting": Create<Account>, List<Account>, Read<Account>, Update<Account>, journal::ListEntries;
            "Datatables": datatables::CreateDatatable, datatables::ListDatatables, datatables::ReadDatatable,
                datatables::AlterDatatable, datatables::DropDatatable, datatables::RegisterDatatable,
                datatables::DeregisterDatatable, rows::CreateRow, rows::ReadRows, rows::UpdateRow, rows::DeleteRows,
                query::LookUp, query::SearchRows;
            "Codes": Create<Code>, List<Code>, Read<Code>, Update<Code>, codes::DeleteCode, codes::AddValue,
                codes::ListValues, codes::ReadValue, codes::UpdateValue, codes::DeleteValue;
            "Events": events::ListSwitches, events::SetSwitches, events::ShowOutbox, events::SendEvents;
            "Imports": imports::ImportLoans, imports::ImportPayments, imports::Generate;
            "Reports": reports::Portfolio, reports::TrialBalance, reports::Aging, reports::Income, reports::Journal,
                reports::Verify;
            "Approvals": approvals::ListRequests, approvals::ReadRequest, approvals::Act, approvals::DecideMany,
                approvals::Amend, delegations::Delegate, delegations::ListDelegations, delegations::EndDelegation,
                policies::ListPolicies, policies::PutPolicy, policies::DeletePolicy, policies::Suspend,
                fineract::SwitchTasks, fineract::ListTasks, fineract::SwitchTask, fineract::Inbox, fineract::Check,
                fineract::Withdraw, audits::ListAudits, audits::ReadAudit;
            "Versions": versions::ListSubjects, versions::ListVersions, versions::Compare, versions::RollBack;
            "Users": users::CreateUser, users::ListUsers, users::ReadUser, users::UpdateUser, users::DisableUser,
                tokens::CreateToken, tokens::ListTokens, tokens::RevokeToken, Create<Role>, List<Role>, Read<Role>,
                Update<Role>, roles::ListPermissions, roles::ReadPermissions, roles::SetPermissions;
        }
    });
    &ALL
}
