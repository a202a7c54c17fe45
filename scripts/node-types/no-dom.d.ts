// Stands for the DOM's types, which some libraries would otherwise bring back.
export {};
