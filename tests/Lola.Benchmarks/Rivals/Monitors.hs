-- The three specifications in Copilot. Each notice is a trigger that sets its bit of the verdict.
-- The outputs are reported after the last event only, so that they cost as little as they can.
{-# LANGUAGE RebindableSyntax #-}
import Copilot.Compile.C99
import Language.Copilot hiding ((==), (/=), (<), (<=), (>), (>=), (&&), (||), mod)
import qualified Language.Copilot as C
import qualified Prelude as P

-- Copilot's operators, with the usual precedence.
infixl 7 `mod`
infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||
mod a = C.mod a
(==) a = (C.==) a
(/=) a = (C./=) a
(<) a = (C.<) a
(<=) a = (C.<=) a
(>) a = (C.>) a
(>=) a = (C.>=) a
(&&) a = (C.&&) a
(||) a = (C.||) a

-- The value n events ago.
back :: Typed a => Int -> a -> Stream a -> Stream a
back n initial s = P.replicate n initial ++ s

-- The last n values, from one buffer.
window :: Typed a => Int -> a -> Stream a -> [Stream a]
window n initial s = let buffer = back (n P.- 1) initial s in s : [drop k buffer | k <- [0 .. n P.- 2]]

-- How many events in a row a condition has held.
streak :: Int64 -> Stream Bool -> Stream Int64
streak initial holds = let n = mux holds (back 1 initial n + 1) 0 in n

-- A fold that names each partial result, since Copilot would copy it otherwise.
extreme :: Typed a => (Stream a -> Stream a -> Stream Bool) -> [Stream a] -> Stream a
extreme _ [x] = x
extreme beats (x : xs) = local (extreme beats xs) (\best -> mux (x `beats` best) x best)

notices :: [Stream Bool] -> Spec
notices conditions = P.sequence_ [trigger ("notice" P.++ P.show k) c [] | (k, c) <- P.zip [0 :: Int ..] conditions]

report :: [Stream Double] -> Spec
report values = trigger "report" (extern "is_last" Nothing) (P.map arg (P.take 6 (values P.++ P.repeat 0)))

infinite :: (Typed a, Eq a, Num a) => Stream a -> Stream Bool
infinite x = not (x - x == 0)

number :: Stream Bool -> Stream Double
number b = mux b 1 0

imu :: Spec
imu = do
  let [ax, ay, az, temperature] = [extern name Nothing :: Stream Float | name <- ["ax", "ay", "az", "temperature"]]
      frame = extern "frame" Nothing :: Stream Int64
      first = [True] ++ false
      time = unsafeCast (extern "ticks" Nothing :: Stream Word64) / 1000000 :: Stream Double
      period = time - mux first (time - 0.0025) (back 1 0 time)
      samples = back 1 0 samples + 1 :: Stream Int64
      rate = 1 / period
      rateTotal = back 1 0 rateTotal + rate
      meanRate = rateTotal / unsafeCast samples
      jitter = abs (rate - 400)
      worstBefore = back 1 0 worstJitter
      isWorst = jitter > worstBefore
      worstJitter = mux isWorst jitter worstBefore
      worstSample = mux isWorst samples (back 1 0 worstSample)
      load = ax * ax + ay * ay + az * az
      smoothLoad = 0.875 * back 1 96 smoothLoad + 0.125 * load
      peak x = let before = back 1 0 p; p = mux (x > before) x before in p
      warming = temperature - mux first temperature (back 1 0 temperature)
      repeats = [x == back 1 0 x | x <- [ax, ay, az]]
      stuck = P.foldr1 (||) [streak 5 same >= 5 | same <- repeats]
  notices $ P.map infinite [ax, ay, az, temperature] P.++
    [ smoothLoad > 150 || abs warming > 2, stuck, frame /= (back 1 (-1) frame + 1) `mod` 1000
    , not (period > 0 && period <= 0.01), P.foldr1 (||) repeats
    , not (meanRate >= 100 && worstJitter >= jitter), stuck, period == 0 ]
  trigger "report_imu" (extern "is_last" Nothing)
    [arg meanRate, arg worstJitter, arg worstSample, arg smoothLoad, arg (peak load), arg (peak (abs az))]

interlock :: Spec
interlock = do
  let [armed, doorOpen, pressureOk, abort, valveCommand, valveOpen, igniterCommand, igniterOn] =
        [ extern name Nothing :: Stream Bool
        | name <- ["armed", "door_open", "pressure_ok", "abort_command", "valve_command", "valve_open", "igniter_command", "igniter_on"] ]
      was n = back n False
      within n s = P.foldr1 (||) (window n False s)
      settled = streak 0 (armed && not doorOpen && pressureOk) >= 8
      aborted = abort || (was 1 aborted && armed)
      fires = igniterCommand && not (was 1 igniterCommand)
      burning = (igniterOn || was 1 burning) && valveOpen
      [_, valveBack2, valveBack1] = window 3 False valveOpen
  notices
    [ burning && (doorOpen || (aborted && was 3 aborted))
    , was 4 (valveCommand && not (was 1 valveCommand)) && not (within 4 valveOpen)
    , was 2 fires && not (within 2 igniterOn)
    , was 1 true && valveBack1 /= valveBack2 && valveBack1 /= valveOpen
    , fires && not settled, was 3 abort && valveOpen && burning
    , igniterOn && not (within 3 armed), burning && not valveOpen ]
  report (P.map number [settled, aborted, burning])

battery :: Spec
battery = do
  let voltage = extern "voltage" Nothing :: Stream Double
      current = extern "current" Nothing :: Stream Int32
      charge = back 1 0 charge + current - back 2000 0 current
      sag = back 5000 28 voltage - voltage
      lowest = extreme (<) (window 256 28 voltage)
      highest = extreme (>) (window 256 0 current)
  notices
    [ infinite voltage, charge > 1030000, sag > 0.7 || lowest < 26.25, highest > 2000 && back 1000 0 current > 900
    , streak 0 (back 1 28 voltage > voltage) >= 15, streak 0 (not (extern "heard" Nothing)) >= 500 ]
  report [unsafeCast charge, sag, lowest, unsafeCast highest]

main :: IO ()
main = P.sequence_ [reify spec >>= compile (name P.++ "_copilot") | (name, spec) <- [("imu", imu), ("interlock", interlock), ("battery", battery)]]
