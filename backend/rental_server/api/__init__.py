"""What every route shares: typed requests and responses, paging, errors and the schema."""
