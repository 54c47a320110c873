//! A server that a test has started, and the least HTTP client that will do.

use std::io::{Read, Write};
use std::net::TcpStream;

use regex::Regex;

use crate::harness::{Outcome, PATIENCE, Run, Running, Scratch, java, wait_until};

pub struct Server {
    pub process: Running,
    pub port: u16,
}

/// `java`, with `tmp` as its temporary directory, and with the application told to keep to loopback.
pub fn on_loopback(scratch: &Scratch, version: u32, arguments: &str) -> Run {
    scratch
        .mkdir("tmp")
        .java_at(&java(version), &format!("-Djava.io.tmpdir=tmp {arguments} --host 127.0.0.1"))
}

/// Waits until the process prints what `pattern` matches, and returns its first group.
#[track_caller]
pub fn awaited(process: &mut Running, pattern: &str) -> String {
    let pattern = Regex::new(pattern).unwrap();
    wait_until("the server speaks", || process.has_ended() || pattern.is_match(&process.printed()));
    let printed = process.printed();
    pattern.captures(&printed).unwrap_or_else(|| panic!("no {pattern} in:\n{printed}"))[1].to_owned()
}

impl Server {
    /// On Java 17 and a free port.
    #[track_caller]
    pub fn start(scratch: &Scratch, arguments: &str) -> Self {
        Self::of(on_loopback(scratch, 17, arguments).args(["--port", "0"]))
    }

    #[track_caller]
    pub fn of(run: Run) -> Self {
        Self::announcing(run, r"Serving http://127\.0\.0\.1:(\d+)/.*\n")
    }

    /// The first group of `pattern` is the port.
    #[track_caller]
    pub fn announcing(run: Run, pattern: &str) -> Self {
        let mut process = run.start();
        Self { port: awaited(&mut process, pattern).parse().unwrap(), process }
    }

    /// Opens a connection, and writes the start of a request.
    pub fn connect(&self, start: &str) -> TcpStream {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(start.as_bytes()).unwrap();
        stream
    }

    pub fn send(&self, path: &str) -> TcpStream {
        self.connect(&format!("GET {path} HTTP/1.0\r\n\r\n"))
    }

    /// Each of `headers` is a line without its end.
    pub fn get_with(&self, path: &str, headers: &[&str]) -> (u16, String) {
        response(self.connect(&format!("GET {path} HTTP/1.0\r\n{}\r\n\r\n", headers.join("\r\n"))))
    }

    #[track_caller]
    pub fn https_port(&mut self) -> String {
        awaited(&mut self.process, r"Serving https://127\.0\.0\.1:(\d+)/.*\n")
    }

    pub fn get(&self, path: &str) -> (u16, String) {
        response(self.send(path))
    }

    #[track_caller]
    pub fn page(&self, path: &str) -> String {
        let (status, body) = self.get(path);
        assert_eq!(status, 200, "{path}: {body}\n{}", self.process.printed());
        body
    }

    #[track_caller]
    pub fn stop(self) -> Outcome {
        self.process.signal("TERM");
        self.process.finish().has_status(143)
    }
}

pub fn response(mut stream: TcpStream) -> (u16, String) {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let (head, body) = text.split_once("\r\n\r\n").expect("a whole response");
    (head[9..12].parse().unwrap(), body.to_owned())
}

/// Reads up to the body, and no further.
pub fn head(stream: &mut TcpStream) -> String {
    let (mut head, mut byte) = (Vec::new(), [0]);
    while !head.ends_with(b"\r\n\r\n") {
        stream.read_exact(&mut byte).unwrap();
        head.extend(byte);
    }
    String::from_utf8(head).unwrap()
}
