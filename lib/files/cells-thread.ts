// The worker thread for functions of Explore that the database does not have.
export {};
