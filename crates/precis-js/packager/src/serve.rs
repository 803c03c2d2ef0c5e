//! Serves files from memory, to this machine only.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};

use anyhow::{Context, Result};

use crate::Files;

pub fn forever(site: &Files, port: u16) -> Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .with_context(|| format!("cannot listen on port {port}; choose another with --port"))?;
    println!(
        "Open http://{}/ and stop with Ctrl-C",
        listener.local_addr()?
    );
    std::thread::scope(|scope| {
        for connection in listener.incoming().flatten() {
            // Each connection gets a thread, because a browser opens some that it never uses. An
            // error ends only that connection.
            scope.spawn(move || answer(site, connection).is_ok());
        }
    });
    Ok(())
}

fn answer(site: &Files, mut connection: TcpStream) -> std::io::Result<()> {
    let lines = BufReader::new((&connection).take(1 << 16))
        .lines()
        .map_while(|line| line.ok());
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let target = head.first().and_then(|line| line.split([' ', '?']).nth(1));
    let name = match target.unwrap_or_default().trim_start_matches('/') {
        "" => "index.html",
        name => name,
    };
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        _ => "text/plain",
    };
    let (status, body) = site
        .get(name)
        .map_or(("404 Not Found", &[][..]), |body| ("200 OK", body));
    let length = body.len();
    write!(
        connection,
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n"
    )?;
    connection.write_all(body)
}
