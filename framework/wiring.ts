// Connects the ports of the lower folders to the higher folders that serve them.
export {};
