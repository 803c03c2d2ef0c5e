//! The command line, and its help.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::LazyLock;

use clap::{Args, Parser, ValueEnum};
use precis_core::{UNICODE_VERSION, UnicodeVersion};
use precis_export::Decoding;
use precis_profiles::{
    CustomProfile, Nickname, OpaqueString, UsernameCaseMapped, UsernameCasePreserved,
};
use precis_spoof::Script;

static VERSION: LazyLock<String> = LazyLock::new(|| {
    let (major, minor, update) = UNICODE_VERSION;
    format!(
        "{} (Unicode {major}.{minor}.{update})",
        env!("CARGO_PKG_VERSION")
    )
});

/// Check, explain and audit usernames, passwords and nicknames (PRECIS)
#[derive(Parser)]
#[command(name = "precis", version = VERSION.as_str(), after_help = "\
Examples:
  precis check Zoë 'mona dale'
  precis enforce Ｊuliet
  precis explain -p nickname 'Richard Ⅳ'
  precis audit users.csv --column username

Exit status:
  0  all accepted, equal, compatible or clean
  1  something rejected, different, incompatible or found
  2  wrong usage or unreadable input")]
pub enum Command {
    /// Decide sign-ups under a policy, and say what to change
    #[command(
        after_help = "Examples:\n  precis check Zoë 'mona dale'\n  precis check --policy policy.toml --json -f names.txt"
    )]
    Check {
        /// username, email, display-name, or a policy file
        #[arg(long, default_value = "username")]
        policy: PathBuf,
        #[command(flatten)]
        batch: Batch,
    },
    /// Apply a profile's rules and print the strings to store
    #[command(
        after_help = "Examples:\n  precis enforce Ｊuliet ΟΔΟΣ\n  precis enforce -p nickname --json -f names.txt"
    )]
    Enforce(ProfileBatch),
    /// Apply only the width mapping, and check the string class
    #[command(
        after_help = "It refuses some strings that enforce accepts, so to check a string, use enforce.\n\nExample:\n  precis prepare Ｊuliet"
    )]
    Prepare(ProfileBatch),
    /// Print the keys by which strings are compared
    #[command(
        after_help = "Examples:\n  precis key -p nickname 'Foo  Bar'\n  precis key --policy email Ana@MÜLLER.example\n  precis key --policy username --spelling İlker"
    )]
    Key {
        #[command(flatten)]
        rules: ProfileOrPolicy,
        /// Print the policy's spelling key, which the ways of typing one name share
        #[arg(long, requires = "policy", conflicts_with_all = ["name", "unicode"])]
        spelling: bool,
        #[command(flatten)]
        batch: Batch,
    },
    /// Tell whether two strings are the same under a profile
    #[command(after_help = "Example:\n  precis compare -p nickname 'Foo  Bar' 'foo bar'")]
    Compare {
        #[command(flatten)]
        profile: ProfileArgs,
        /// The first string
        a: String,
        /// The second string
        b: String,
    },
    /// Show each step and each character, and why a string is refused
    #[command(after_help = "Example:\n  precis explain 'Ｋing♚'")]
    Explain {
        #[command(flatten)]
        rules: ProfileOrPolicy,
        /// The string, which is shown even if it is a password
        string: String,
    },
    /// Print the property of every code point, in IANA's CSV format
    #[command(after_help = "Example:\n  precis table --unicode 6.3")]
    Table {
        /// The IDNA2008 property, not the PRECIS one
        #[arg(long)]
        idna: bool,
        #[command(flatten)]
        repertoire: Repertoire,
    },
    /// Report what changes between two tables in IANA's format
    #[command(after_help = "Example:\n  precis diff old.csv new.csv")]
    Diff {
        /// The older table
        #[arg(value_name = "OLD.csv")]
        old: PathBuf,
        /// The newer table
        #[arg(value_name = "NEW.csv")]
        new: PathBuf,
        #[command(flatten)]
        decoding: Decoding,
    },
    /// Validate and convert domain names under IDNA2008
    #[command(
        after_help = "Examples:\n  precis idna to-ascii bücher.example\n  precis idna to-unicode --map XN--BCHER-KVA。example"
    )]
    Idna {
        /// The form to print
        direction: Direction,
        /// Apply the lookup rules, not the stricter registration rules
        #[arg(long)]
        lookup: bool,
        /// Map case, width and normalization first (RFC 5895)
        #[arg(long)]
        map: bool,
        #[command(flatten)]
        batch: Batch,
    },
    /// Enforce XMPP addresses (RFC 7622)
    #[command(after_help = "Example:\n  precis jid Juliet@Example.com/Balcony")]
    Jid(Batch),
    /// Check labels against a rule file
    #[command(after_help = "Example:\n  precis rules policy.txt col·legi")]
    Rules {
        /// The rule file, in UTF-8 or UTF-16
        #[arg(value_name = "FILE")]
        rules: PathBuf,
        /// Print each variable's characters, and each rule with its variables filled in, on standard error
        #[arg(long)]
        verbose: bool,
        #[command(flatten)]
        batch: Batch,
    },
    /// Find what a profile or a policy would do to existing names, changing nothing
    #[command(
        after_help = "Examples:\n  precis audit names.txt\n  precis audit users.csv --column username --id id --policy username --report findings.csv"
    )]
    Audit(AuditArgs),
    /// Write each row's key, for a database to load
    #[command(after_help = "\
It prints id,name,key,status as CSV. The status is ok, collision or rejected, and only ok rows have a key.

The CSV is exact, so it is not for a spreadsheet, which could run a name as a formula. For one, use audit --report.

Example:
  precis migrate users.csv --column username --id id --policy username > keys.csv")]
    Migrate(MigrateArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  precis completions bash > precis.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  precis man | man -l -")]
    Man,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Direction {
    ToAscii,
    ToUnicode,
}

#[derive(Args)]
pub struct ProfileBatch {
    #[command(flatten)]
    pub profile: ProfileArgs,
    #[command(flatten)]
    pub batch: Batch,
}

#[derive(Args)]
pub struct Batch {
    /// The strings; without any, one a line from --file or standard input
    #[arg(value_name = "STRING", conflicts_with = "file")]
    pub strings: Vec<OsString>,
    /// Read the strings from FILE, one a line
    #[arg(short, long)]
    pub file: Option<PathBuf>,
    /// Take each line as a JSON string
    #[arg(long)]
    pub json_input: bool,
    /// Print a JSON object for each string
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub decoding: Decoding,
}

#[derive(Args)]
#[command(mut_arg("column", |arg| arg.required(true)), mut_arg("id", |arg| arg.required(true)), mut_arg("list", |arg| arg.hide(true)))]
pub struct MigrateArgs {
    /// An export of the user table, in the order of who should keep a name; - for standard input
    pub file: PathBuf,
    /// username, email, display-name, or a policy file: the one that was audited
    #[arg(long)]
    pub policy: PathBuf,
    /// Also write id,key for each look-alike key of each row
    #[arg(long, value_name = "FILE")]
    pub look_alike_keys: Option<PathBuf>,
    /// Add a last column, spelling_key, for every row that has one
    #[arg(long)]
    pub spelling_keys: bool,
    /// Print a JSON object for each row, with its line and all its keys
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub export: precis_export::Options,
}

#[derive(Args)]
pub struct AuditArgs {
    /// A list of names, or an export of a user table; - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub rules: ProfileOrPolicy,
    /// Allow only these scripts, such as Latin,Greek. A policy has its own list
    #[arg(long, value_delimiter = ',', conflicts_with = "policy")]
    pub scripts: Vec<Script>,
    /// Also list where this stringprep profile gives another result
    #[arg(long, value_name = "STRINGPREP", ignore_case = true)]
    pub from: Option<Stringprep>,
    /// Show every finding, however many there are
    #[arg(long)]
    pub all: bool,
    /// Print a JSON object for each finding
    #[arg(long)]
    pub json: bool,
    /// Also write every finding to a file for a spreadsheet
    #[arg(long, value_name = "FILE.csv")]
    pub report: Option<PathBuf>,
    #[command(flatten)]
    pub export: precis_export::Options,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stringprep {
    Saslprep,
    Nodeprep,
}

#[derive(Args)]
pub struct Repertoire {
    /// Count characters newer than this Unicode version as unassigned
    #[arg(long, value_name = "X.Y")]
    pub unicode: Option<UnicodeVersion>,
}

#[derive(Args)]
pub struct ProfileArgs {
    /// UsernameCaseMapped, UsernameCasePreserved, OpaqueString or Nickname
    #[arg(short = 'p', long = "profile", value_name = "PROFILE", default_value = "UsernameCaseMapped", value_parser = profile_name)]
    pub name: ProfileName,
    #[command(flatten)]
    pub repertoire: Repertoire,
}

#[derive(Args)]
pub struct ProfileOrPolicy {
    #[command(flatten)]
    pub profile: ProfileArgs,
    /// In place of a profile: username, email, display-name, or a policy file
    #[arg(long, conflicts_with_all = ["name", "unicode"])]
    pub policy: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProfileName {
    UsernameCaseMapped,
    UsernameCasePreserved,
    OpaqueString,
    Nickname,
}

fn profile_name(text: &str) -> Result<ProfileName, &'static str> {
    Ok(match text.replace('-', "").to_ascii_lowercase().as_str() {
        "usernamecasemapped" => ProfileName::UsernameCaseMapped,
        "usernamecasepreserved" => ProfileName::UsernameCasePreserved,
        "opaquestring" => ProfileName::OpaqueString,
        "nickname" => ProfileName::Nickname,
        _ => {
            return Err(
                "the profiles are UsernameCaseMapped, UsernameCasePreserved, OpaqueString and Nickname",
            );
        }
    })
}

impl ProfileArgs {
    pub fn build(&self) -> CustomProfile<'static> {
        let stock = match self.name {
            ProfileName::UsernameCaseMapped => UsernameCaseMapped::builder(),
            ProfileName::UsernameCasePreserved => UsernameCasePreserved::builder(),
            ProfileName::OpaqueString => OpaqueString::builder(),
            ProfileName::Nickname => Nickname::builder(),
        };
        self.repertoire
            .unicode
            .map_or(stock, |version| stock.repertoire(version))
            .build()
    }
}

impl std::fmt::Display for ProfileArgs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{:?}, Unicode {}",
            self.name,
            self.repertoire.unicode.unwrap_or(UnicodeVersion::LATEST)
        )
    }
}
