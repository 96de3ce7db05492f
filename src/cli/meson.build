# towline-cli
