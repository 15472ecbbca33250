#!/usr/bin/env bash
# Runs the store's tests against LocalStack. It needs Docker and LOCALSTACK_AUTH_TOKEN, and has never been run.
set -euo pipefail
cd "$(dirname "$0")/.."

trap 'docker compose down' EXIT
docker compose up --wait

AWS_ENDPOINT_URL_DYNAMODB=http://127.0.0.1:4566 AWS_REGION=us-east-1 AWS_ACCESS_KEY_ID=test AWS_SECRET_ACCESS_KEY=test \
  npm test -- functions/store
