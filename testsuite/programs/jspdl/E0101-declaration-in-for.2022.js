for (let i int = 0; i < 3; i++) {}
