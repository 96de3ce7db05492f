# towline
