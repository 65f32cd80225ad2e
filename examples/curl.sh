#!/bin/sh
# One pipe, then a file as a job, with nothing but curl and sed. Writes results.csv.
set -eu
url=${PIPEDROP_URL:-http://127.0.0.1:8000}

call() {
  curl --silent --show-error --fail-with-body --header "Authorization: Bearer ${PIPEDROP_API_KEY:-}" "$@"
}

call "$url/v1/pressure-drop" --data '{"flow_rate": "120 m3/h", "nominal_size": 6, "schedule": 40, "length": "850 m",
  "material": "commercial_steel", "fluid": "water", "temperature": "20 degC", "output_units": "metric"}'
echo

job=$(call "$url/v1/jobs?output_units=metric" --form "file=@$(dirname "$0")/line-list.csv") || { echo "$job"; exit 1; }
id=$(echo "$job" | sed 's/^{"id":"\([0-9a-f]*\)".*/\1/')
while call "$url/v1/jobs/$id" | grep -Eq '"status":"(queued|running)"'; do
  sleep 0.2
done
call "$url/v1/jobs/$id/results" --output results.csv
