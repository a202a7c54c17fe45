export function JoinForm() {
  return (
    <form className='join' onSubmit={(event) => event.preventDefault()}>
      <h2>Join the library</h2>
      <div className='field'>
        <label>Full name</label>
        <input
          type='text'
          name='fullName'
          autoComplete='name'
        />
      </div>
      <div className='field'>
        Nearest branch
        <select name='branch' defaultValue='north'>
          <option value='north'>North Street</option>
          <option value='mill'>Mill Lane</option>
        </select>
      </div>
      <p style={{ color: '#a0a0a0', marginTop: 8 }}>We never share your details.</p>
      <button type='submit' aria-pressed='flase'>Join now</button>
    </form>
  );
}
