//! A command that is stopped leaves no file of names behind.

use std::fs;
use std::io::Read;

use crate::Shell;

#[test]
fn a_signal_leaves_nothing_beside_the_output() {
    let rows: String = (0..200_000).map(|id| format!("{id},user{id}\n")).collect();
    let shell = Shell::new().with("users.csv", format!("id,name\n{rows}"));
    let script = "exec precis migrate users.csv --column name --id id --policy username --look-alike-keys keys.csv";
    for signal in ["INT", "TERM", "KILL"] {
        let mut child = shell.command(script).spawn().unwrap();
        // It has begun the file of keys, and will wait for us to read the rest of its output.
        let mut output = child.stdout.take().unwrap();
        output.read_exact(&mut [0; 1 << 16]).unwrap();
        // A test runner in the background may hand down an ignored SIGINT, so SIGKILL follows.
        let pid = child.id();
        shell.run(&format!(
            "kill -{signal} {pid}; sleep 0.2; kill -KILL {pid}"
        ));
        assert!(!child.wait().unwrap().success());
        assert_eq!(fs::read_dir(shell.0.path()).unwrap().count(), 1, "{signal}");
    }
}
