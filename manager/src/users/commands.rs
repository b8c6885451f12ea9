use std::io::IsTerminal;

use super::roles::Permission;
use super::routes::roles::{ListPermissions, SetPermissions};
use super::routes::tokens::{CreateToken, ListTokens, RevokeToken};
use super::routes::{CreateUser, ListUsers, UpdateUser};
use super::service::{UserFields, UserView};
use super::tokens::{NewToken, TokenView};
use crate::access::Role;
use crate::plumbing::cli::{Exit, Page, Present, Session, moment, row};
use crate::plumbing::register::{Create, List, Numbered};
use crate::plumbing::{Explain as _, Key, Result, ensure};

/// Manage who may use the API: users, roles and tokens
///
/// A password is asked for on the terminal, or read from the first line of standard input.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend users add nightly --role 'Super user'\n  dayend users add-role Cashier REPAYMENT_LOAN READ_LOAN\n  dayend users token nightly --label cron --days 90"
)]
pub struct Users {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// All users (the default)
    List,
    /// Add a user
    Add {
        name: String,
        /// A role's name or id. It may repeat
        #[arg(long, required = true)]
        role: Vec<String>,
        /// The user sees this office and those below it [default: your own]
        #[arg(long, value_name = "NAME")]
        office: Option<String>,
    },
    /// Put a user in another office
    SetOffice { name: String, office: String },
    /// Give a user these roles, and no others
    SetRoles {
        name: String,
        #[arg(required = true)]
        roles: Vec<String>,
    },
    /// Give a user a new password
    Password { name: String },
    /// Shut a user out, with all tokens
    Disable { name: String },
    /// Let a user in again
    Enable { name: String },
    /// All roles, with their permissions
    Roles,
    /// Add a role
    AddRole { role: String, permissions: Vec<String> },
    /// Add permissions to a role
    Grant {
        role: String,
        #[arg(required = true)]
        permissions: Vec<String>,
    },
    /// Take permissions from a role
    Withdraw {
        role: String,
        #[arg(required = true)]
        permissions: Vec<String>,
    },
    /// All permissions that there are
    Permissions,
    /// Make a token that acts as a user, and print it once
    Token {
        name: String,
        /// What it is for
        #[arg(long, default_value = "token")]
        label: String,
        /// Let it expire
        #[arg(long, value_name = "N")]
        days: Option<u16>,
    },
    /// All tokens
    Tokens,
    /// Revoke a token
    Revoke { id: i64 },
}

impl Users {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let (none, keys) =
            (UserFields::default(), |roles: Vec<String>| Some(roles.into_iter().map(Key::Name).collect()));
        let update = async |name, fields| session.call(UpdateUser { id: Key::Name(name), fields }).await;
        let permit = async |role: String, names: Vec<String>, held| {
            session
                .call(SetPermissions {
                    id: Key::guess(&role),
                    permissions: names.into_iter().map(|name| (name, held)).collect(),
                })
                .await
        };
        let done = match self.action.unwrap_or(Action::List) {
            Action::List => return session.show(ListUsers::default()).await,
            Action::Roles => return session.show(List::<Role>::default()).await,
            Action::Permissions => return session.show(ListPermissions { maker_checkerable: false }).await,
            Action::Tokens => return session.show(ListTokens {}).await,
            Action::Token { name, label, days } => {
                return session.show(CreateToken { user: Some(Key::Name(name)), label, days }).await;
            }
            Action::Add { name, role, office } => {
                session
                    .call(CreateUser {
                        fields: UserFields {
                            username: Some(name),
                            password: ask_password()?,
                            roles: keys(role),
                            office_id: office.map(Key::Name),
                            ..none
                        },
                    })
                    .await
            }
            Action::SetRoles { name, roles } => update(name, UserFields { roles: keys(roles), ..none }).await,
            Action::SetOffice { name, office } => {
                update(name, UserFields { office_id: Some(Key::Name(office)), ..none }).await
            }
            Action::Password { name } => update(name, UserFields { password: ask_password()?, ..none }).await,
            Action::Disable { name } => update(name, UserFields { disabled: Some(true), ..none }).await,
            Action::Enable { name } => update(name, UserFields { disabled: Some(false), ..none }).await,
            Action::AddRole { role, permissions } => {
                session
                    .call(Create {
                        fields: Role { name: role, description: None, permissions: permissions.into_iter().collect() },
                    })
                    .await
            }
            Action::Grant { role, permissions } => permit(role, permissions, true).await,
            Action::Withdraw { role, permissions } => permit(role, permissions, false).await,
            Action::Revoke { id } => session.call(RevokeToken { id }).await,
        };
        session.output.show(&done?)
    }
}

fn ask_password() -> Result<Option<String>> {
    let password = if std::io::stdin().is_terminal() {
        let password = rpassword::prompt_password("Password: ")?;
        ensure!(rpassword::prompt_password("Once more: ")? == password, "the two passwords differ");
        password
    } else {
        std::io::stdin().lines().next().context("standard input has no password")??
    };
    Ok(Some(password))
}

impl Present for Vec<UserView> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("There are no users. `dayend users add` adds one.");
        }
        let roles = |user: &UserView| {
            user.selected_roles.iter().map(|role| role.fields.name.as_str()).collect::<Vec<_>>().join(", ")
        };
        page.table(
            [">Id", "User", "Office", "Roles", ""],
            self.iter().map(|user| {
                row![user.id, user.username, user.office_name, roles(user), if user.disabled { "disabled" } else { "" }]
            }),
        );
    }
}

impl Present for Vec<Numbered<Role>> {
    fn present(&self, page: &mut Page) {
        let rows = self.iter().map(|Numbered { id, fields }| {
            row![id, fields.name, Vec::from_iter(fields.permissions.iter().cloned()).join(" ")]
        });
        page.table([">Id", "Role", "Permissions"], rows);
    }
}

impl Present for Vec<Permission> {
    fn present(&self, page: &mut Page) {
        self.iter().for_each(|permission| page.line(&permission.code));
    }
}

impl Present for NewToken {
    fn present(&self, page: &mut Page) {
        page.line(&self.token);
    }
}

impl Present for Vec<TokenView> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("There are no tokens.");
        }
        let rows = self
            .iter()
            .map(|token| row![token.id, token.username, token.label, token.expires_at.map_or("never".into(), moment)]);
        page.table([">Id", "User", "Label", "Expires (UTC)"], rows);
    }
}
