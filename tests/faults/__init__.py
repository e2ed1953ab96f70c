"""Breaking a running site. docs/faults.md lists the promises that these tests hold."""
