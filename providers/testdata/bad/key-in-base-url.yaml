# acme.yaml:4: base_url must not hold a ? or # part; write it like `base_url: https://api.example.com/v1`
id: acme
type: google
base_url: https://g.example/?key=secret
