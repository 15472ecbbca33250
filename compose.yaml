# LocalStack, as a second implementation of DynamoDB for the store's tests: `bash scripts/localstack.sh`.
# This file has never been run. Nothing else in Plotline needs Docker.
services:
  localstack:
    image: localstack/localstack
    ports:
      - "127.0.0.1:4566:4566"
    environment:
      SERVICES: dynamodb
      LOCALSTACK_AUTH_TOKEN: ${LOCALSTACK_AUTH_TOKEN:?Set LOCALSTACK_AUTH_TOKEN to the token of a LocalStack account}
