"""What the watcher and the webhooks share in talking to other servers."""
