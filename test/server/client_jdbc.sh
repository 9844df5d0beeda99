# shellcheck shell=bash
# The manual's program for JDBC.

# shellcheck source=test/clients.sh
source "$top/test/clients.sh"

need_java
start_tcp_server jdbc
DATABASE_URL=jdbc:$DATABASE_URL check_client 'Java: JDBC' "$work/Example.java" java --class-path "$jdbc"
