# shellcheck shell=bash
# The manual's program for node-postgres.

# shellcheck source=test/clients.sh
source "$top/test/clients.sh"

need_node
start_tcp_server node
mkdir "$work/node"
ln -s "$node_modules" "$work/node/node_modules"
check_client 'Node: pg' "$work/node/example.mjs" node
